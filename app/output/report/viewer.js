// Unpacks the viewer and the model from the page, and shows the one in the other.
async function unpacked(id, type) {
  const bytes = Uint8Array.from(atob(document.getElementById(id).textContent), (letter) => letter.charCodeAt(0));
  const stream = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"));
  return new Blob([await new Response(stream).blob()], { type });
}

const box = document.getElementById("model");
if (document.createElement("canvas").getContext("webgl2")) {
  const library = await import(URL.createObjectURL(await unpacked("viewer-code", "text/javascript")));
  const model = JSON.parse(await (await unpacked("model-data", "application/json")).text());
  const treeWidth = 250;
  const cadWidth = () => Math.max(box.clientWidth - treeWidth - 16, 450);
  // The studio would fetch its lighting from the network, and measuring needs a server.
  const options = {
    cadWidth: cadWidth(), height: 560, treeWidth, theme: "light", pinning: false, glass: false, tools: true,
    explodeTool: true, measureTools: false, selectTool: false, zscaleTool: false, zebraTool: false, studioTool: false,
  };
  box.textContent = "";
  const viewer = new library.Viewer(new library.Display(box, options), options, () => {});
  viewer.render(library.decodeInstancedFormat(model), { metalness: 0.2, roughness: 0.7, edgeColor: 0x333333 }, {
    up: "Z", control: "orbit", ortho: true, collapse: library.CollapseState.ROOT, clipObjectColors: true,
  });
  addEventListener("resize", () => viewer.resizeCadView(cadWidth(), treeWidth, options.height, false));
  window.viewer = viewer;
}

"""What the solver's process runs for one case."""

from pathlib import Path

from calcad.checks.fea.job import Job, Solution


def solve_case(job: Job, folder: Path, name: str) -> tuple[Solution, Solution, list[str]]:
    """On both meshes. It writes the finer one's VTU file and pictures, and also returns the pictures' names."""
    # Here, so that only the process that solves loads ngsolve, which brings a CAD kernel of its own.
    from calcad.checks.fea import meshing, picture, solver

    coarse, fine = (
        solver.solve(job, *mesh, vtu)
        for mesh, vtu in zip(meshing.meshes(job), (None, folder / f"{name}.vtu"), strict=True)
    )
    pictures = [f"{name}.png", *[f"{name}_mode.png"] * (fine.surface.mode is not None)]
    picture.draw_stress(fine, folder / pictures[0])
    for other in pictures[1:]:
        picture.draw_mode(fine.surface, folder / other)
    return coarse, fine, pictures

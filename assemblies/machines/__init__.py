"""calcad's own machines. They import nothing of calcad but calcad.kit, as a user's machine does."""

MACHINES = ("press", "transmission", "injection-drive", "laminator", "thermoformer", "injector")

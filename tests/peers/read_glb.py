"""Runs in Blender. Imports a .glb file, and writes as JSON what the scene holds after one second."""
import json
import sys

import bpy
import numpy

# Blender 3.4's importer uses this name, which the NumPy that Debian 12 ships with it no longer has.
numpy.bool = bool

source, report = sys.argv[sys.argv.index("--") + 1:]
bpy.ops.wm.read_factory_settings(use_empty=True)
bpy.ops.import_scene.gltf(filepath=source)
bpy.context.scene.frame_set(bpy.context.scene.render.fps)
surface = bpy.data.objects["Surface"].evaluated_get(bpy.context.evaluated_depsgraph_get())
nodes = bpy.data.objects["Surface"].material_slots[0].material.node_tree.nodes
image = next(node.image for node in nodes if node.type == "TEX_IMAGE")
uvs = surface.data.uv_layers[0].data
with open(report, "w") as file:
    json.dump({
        "ends": [list(image.pixels)[:3], list(image.pixels)[-4:-1]],
        "corners": [[(surface.matrix_world @ surface.data.vertices[loop.vertex_index].co).x, uvs[loop.index].uv.x]
                    for loop in surface.data.loops],
        "agent": list(bpy.data.objects["Agent 0"].matrix_world.translation),
    }, file)

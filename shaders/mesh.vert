// Meshes that meet have the same bits at their shared vertices, and so get the same positions on screen.

uniform mat4 to_clip;
// 1 keeps only what is opaque, and -1 only what is not.
uniform int pass;

layout(location = 0) in vec3 position;
layout(location = 1) in vec3 normal;
// Its alpha is 0, 1 or 2 for the corners of a triangle whose vertices are its own, plus 4 for each 63rd of transparency.
layout(location = 2) in uvec4 paint;

// `to_screen`, or its rows, give (x, y) times w, in pixels, and the depth. `tint` is a colour, or -1, and an opacity.
#ifdef INSTANCED
layout(location = 3) in mat3x4 rows;
layout(location = 6) in vec4 tint;
#else
uniform mat4 to_screen;
// From the mesh's axes to the screen's, with z towards the eye.
uniform mat3 to_eye;
uniform vec4 tint;
#endif

invariant gl_Position;
out float gl_ClipDistance[4];
centroid out vec3 place;
centroid out vec3 surface_normal;
flat out vec4 albedo;
out vec2 corner;

void main() {
#ifdef INSTANCED
  place = vec4(position, 1) * rows;
  gl_Position = to_clip * vec4(place, 1);
  // Cofactors keep a normal across its triangle, under a mirror and an uneven scale too.
  mat3 linear = transpose(mat3(rows[0].xyz, rows[1].xyz, -rows[2].xyz)) / length(rows[0].xyz + 1e-30);
  surface_normal = normalize(mat3(cross(linear[1], linear[2]), cross(linear[2], linear[0]), cross(linear[0], linear[1])) * normal + 1e-15);
#else
  gl_Position = to_clip * vec4(position, 1);
  place = (to_screen * vec4(position, 1)).xyz;
  surface_normal = to_eye * normal;
#endif
  // With none enabled, llvmpipe clips by all that are written.
  for (int i = 0; i < 4; ++i) gl_ClipDistance[i] = i < section_count ? -dot(sections[i], vec4(place, 1)) : 1.0;
  vec3 color = tint.r < 0.0 ? vec3(paint.rgb) / 255.0 : tint.rgb;
  albedo = vec4(color * color, tint.a * (1.0 - float(paint.a >> 2) / 63.0));
  if (pass == (albedo.a < 1.0 ? 1 : -1)) gl_Position = vec4(2, 2, 0, 1);
  corner = vec2((paint.a & 3u) == 1u, (paint.a & 3u) == 2u);
}

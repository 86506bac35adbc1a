// The rectangle of a tile, or of a run of tiles, six vertices at a time. engine/refine/paint/tiles.h has the layout.

uniform usamplerBuffer texels;
uniform int first_tile;
uniform int first_brush;
// From pixels of the view's image to normalised coordinates: a factor and an offset.
uniform vec4 to_viewport;

flat out ivec2 corner;
// The first of its edges, their number, and the texel of its brush.
flat out ivec3 contents;
flat out ivec4 low_windings;
flat out ivec4 high_windings;
flat out uvec4 brush;
flat out vec4 clip;
noperspective out vec2 place;

void main() {
  const ivec2 corners[6] = ivec2[](ivec2(0, 0), ivec2(1, 0), ivec2(0, 1), ivec2(0, 1), ivec2(1, 0), ivec2(1, 1));
  int index = first_tile + gl_VertexID / 6 * 3;
  uvec4 tile = texelFetch(texels, index);
  corner = ivec2(tile.x & 65535u, tile.x >> 16) * 16;
  contents = ivec3(tile.zw, first_brush + int(tile.y >> 11));
  low_windings = ivec4(texelFetch(texels, index + 1));
  high_windings = ivec4(texelFetch(texels, index + 2));
  brush = texelFetch(texels, contents.z);
  clip = uintBitsToFloat(texelFetch(texels, contents.z + 1));
  place = vec2(corners[gl_VertexID % 6] * ivec2(tile.y & 2047u, 1) * 16);
  gl_Position = vec4((vec2(corner) + place) * to_viewport.xy + to_viewport.zw, 0, 1);
}

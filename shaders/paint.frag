// Covers a pixel by the exact area that lies inside a tile's edges, and paints that with a brush.

uniform usamplerBuffer texels;
uniform int first_edge;
uniform vec3 ink;
uniform vec3 background;

flat in ivec2 corner;
flat in ivec3 contents;
flat in ivec4 low_windings;
flat in ivec4 high_windings;
flat in uvec4 brush;
flat in vec4 clip;
noperspective in vec2 place;

out vec4 fragment;

const uint even_odd = 1u, inked = 2u, erases = 4u, linear = 8u, radial = 16u, reflects = 32u, repeats = 64u;

vec3 color_of(uint bits) {
  return vec3((uvec3(bits) >> uvec3(0, 8, 16)) & 255u) / 255.0;
}

// The signed area of the pixel that lies to the right of the edge.
float area_beside(uvec2 bits, vec2 pixel) {
  vec2 from = vec2(bits.x & 65535u, bits.x >> 16) / 256.0 - pixel;
  vec2 to = vec2(bits.y & 65535u, bits.y >> 16) / 256.0 - pixel;
  vec2 heights = clamp(vec2(from.y, to.y), 0.0, 1.0);
  vec2 ends = from.x + (heights - from.y) * ((to.x - from.x) / (to.y - from.y));
  float left = min(ends.x, ends.y);
  float right = max(ends.x, ends.y);
  vec2 inside = clamp(vec2(left, right), 0.0, 1.0);
  float covered = max(min(right, 0.0) - left, 0.0) + (inside.y - inside.x) * (1.0 - (inside.x + inside.y) / 2.0);
  return (heights.y - heights.x) * (right - left > 1e-3 ? covered / (right - left) : 1.0 - inside.x);
}

// Not multiplied by its opacity.
vec4 stop_at(int index, out float offset) {
  uvec4 stop = texelFetch(texels, contents.z + 6 + index);
  offset = uintBitsToFloat(stop.x);
  return vec4(color_of(stop.y), uintBitsToFloat(stop.z));
}

vec4 gradient_at(vec2 pixel) {
  mat3 rows;
  for (int row = 0; row < 3; ++row) rows[row] = uintBitsToFloat(texelFetch(texels, contents.z + 2 + row).xyz);
  vec3 point = vec3(pixel, 1) * rows;
  float offset = point.x / point.z;
  if ((brush.y & radial) != 0u) {
    // The largest offset whose circle passes through the point.
    vec3 focus = uintBitsToFloat(texelFetch(texels, contents.z + 5).xyz);
    vec2 away = point.xy / point.z - focus.xy;
    float growth = 1.0 - focus.z;
    float a = dot(focus.xy, focus.xy) - growth * growth;
    float b = focus.z * growth - dot(away, focus.xy);
    float c = dot(away, away) - focus.z * focus.z;
    float root = sqrt(max(b * b - a * c, 0.0));
    offset = abs(a) < 1e-6 ? c / (2.0 * b) : max((b + root) / a, (b - root) / a);
    if (a > -1e-6 && (b * b < a * c || focus.z + offset * growth < 0.0)) return vec4(0);
  }
  if ((brush.y & repeats) != 0u) offset = fract(offset);
  if ((brush.y & reflects) != 0u) offset = 1.0 - abs(mod(offset, 2.0) - 1.0);
  int before = 0;
  int after = int(brush.z) - 1;
  vec2 offsets;
  while (after - before > 1) {
    int middle = (before + after) / 2;
    stop_at(middle, offsets.x);
    if (offsets.x <= offset) before = middle; else after = middle;
  }
  vec4 first = stop_at(before, offsets.x);
  vec4 second = stop_at(after, offsets.y);
  return mix(first, second, clamp((offset - offsets.x) / max(offsets.y - offsets.x, 1e-9), 0.0, 1.0));
}

void main() {
  vec2 pixel = vec2(floor(place.x), clamp(floor(place.y), 0.0, 15.0));
  int row = int(pixel.y);
  int pair = row < 8 ? low_windings[row / 2] : high_windings[row / 2 - 4];
  float winding = float((row % 2 == 0 ? pair << 16 : pair) >> 16) / 256.0;
  for (int edge = contents.x; edge < contents.x + contents.y; ++edge) {
    uvec4 both = texelFetch(texels, first_edge + edge / 2);
    winding += area_beside(edge % 2 == 0 ? both.xy : both.zw, pixel);
  }
  float coverage = (brush.y & even_odd) != 0u ? 1.0 - abs(mod(winding, 2.0) - 1.0) : min(abs(winding), 1.0);
  pixel += vec2(corner);
  vec2 kept = clamp(min(pixel + 1.0, clip.zw) - max(pixel, clip.xy), 0.0, 1.0);
  vec4 color = vec4((brush.y & erases) != 0u ? background : (brush.y & inked) != 0u ? ink : color_of(brush.x), 1);
  if ((brush.y & (linear | radial)) != 0u) color = gradient_at(pixel + 0.5);
  fragment = vec4(color.rgb, 1) * (color.a * uintBitsToFloat(brush.w) * coverage * kept.x * kept.y);
}

// The face that a section plane gives a solid, hatched as on a drawing. The stencil has where that is.

// From normalised coordinates to the view's pixels: a factor and an offset.
uniform vec4 to_pixels;
uniform vec4 plane;
uniform vec3 color;

noperspective in vec2 normalised;

out vec4 fragment;

void main() {
  vec2 pixel = normalised * to_pixels.xy + to_pixels.zw;
  float across = dot(plane.xy, pixel);
  float depth = focal > 0.0 ? -plane.w / (across / focal + plane.z) : -(across + plane.w) / plane.z;
  if (focal > 0.0 && depth <= 0.0) discard;
  vec4 point = vec4(pixel * (focal > 0.0 ? depth / focal : 1.0), depth, 1);
  for (int i = 0; i < section_count; ++i) {
    if (sections[i] != plane && dot(sections[i], point) > 0.0) discard;
  }
  float stripe = clamp(abs(mod(gl_FragCoord.x + gl_FragCoord.y, 10.0) - 5.0) - 0.5, 0.0, 1.0);
  fragment = vec4(color * (0.55 + 0.3 * abs(plane.z)) * (0.6 + 0.4 * stripe), 1);
  gl_FragDepth = buffer_depth(depth, 0.0);
}

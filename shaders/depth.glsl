// From a depth as polylines have it to the depth buffer's value. See engine/gl/depth_scale.h.

// In pixels, or 0 in an orthographic view.
uniform float focal;
// The scale and offset of a linear buffer, or 0 for a logarithmic one.
uniform vec2 depth_range;
// What lies on their positive sides is cut away. They are for (x, y) times w, and the depth.
uniform vec4 sections[4];
uniform int section_count;

// Of the point that lies `nearer` pixels in front of this depth.
float buffer_depth(float depth, float nearer) {
  if (depth_range.x != 0.0) {
    return (focal > 0.0 ? -exp(nearer / focal) / depth : depth - nearer) * depth_range.x + depth_range.y;
  }
  float pixels = (focal > 0.0 ? focal * log(depth / focal) : depth) - nearer;
  return 0.5 + sign(pixels) * log(1.0 + abs(pixels) / 4096.0) / 64.0;
}

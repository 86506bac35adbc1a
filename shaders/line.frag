#version 330 core
// Covers a pixel by its distance from the segment, which makes ends and joins round.

uniform vec4 viewport;
uniform float radius;

flat in vec4 segment;
flat in vec4 neighbors;
flat in vec2 has_neighbors;
flat in vec3 color;

out vec4 fragment;

float distance_to(vec2 point, vec2 start, vec2 end) {
  vec2 chord = end - start;
  float share = clamp(dot(point - start, chord) / max(dot(chord, chord), 1e-12), 0.0, 1.0);
  return length(point - start - chord * share);
}

void main() {
  vec2 point = gl_FragCoord.xy - viewport.xy - viewport.zw / 2.0;
  float own = distance_to(point, segment.xy, segment.zw);

  // Only the nearest of three segments draws a pixel, or joins would be blended twice and show as beads.
  // Ties, with room for rounding, go to the earlier one.
  const float tie = 2e-3;
  if (has_neighbors.x > 0.5 && own >= distance_to(point, neighbors.xy, segment.xy) - tie) discard;
  if (has_neighbors.y > 0.5 && distance_to(point, segment.zw, neighbors.zw) < own - tie) discard;

  // A line thinner than a pixel keeps that width and fades.
  float coverage = clamp(max(radius, 0.5) + 0.5 - own, 0.0, 1.0) * min(2.0 * radius, 1.0);
  fragment = vec4(color, 1) * coverage;
}

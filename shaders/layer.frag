// Blends a layer of paint into the one below, through a mask if it has one.

uniform sampler2D layer;
uniform sampler2D mask;
// What each of the mask's channels counts for, and then what shows without it.
uniform vec4 mask_weights;
uniform float unmasked;
uniform float opacity;
// The pixel of the target at which the layers start.
uniform vec2 origin;

out vec4 fragment;

void main() {
  ivec2 pixel = ivec2(gl_FragCoord.xy - origin);
  fragment = texelFetch(layer, pixel, 0) * opacity * (unmasked + dot(texelFetch(mask, pixel, 0), mask_weights));
}

// Lights both sides of a surface in a studio that turns with the camera. Colours are squared to work in, which is near
// enough to sRGB's curve.

uniform vec3 background;
// One over the depth at which haze leaves 1/e of a surface.
uniform float haze;
// The width of the triangles' sides in pixels, or 0.
uniform float wire;

centroid in vec3 place;
centroid in vec3 surface_normal;
flat in vec4 albedo;
in vec2 corner;

out vec4 fragment;

const vec3 key = vec3(-0.45, 0.65, 0.612);
const vec3 fill = vec3(0.85, -0.1, 0.517);

float power_8(float x) {
  x *= x;
  x *= x;
  return x * x;
}

vec3 lit(vec3 normal, vec3 to_eye) {
  float facing = clamp(dot(normal, to_eye), 0.0, 1.0);
  vec3 reflected = reflect(-to_eye, normal);
  float wrapped = clamp(dot(normal, key) * 0.8 + 0.2, 0.0, 1.0);
  vec3 light = vec3(0.98, 0.92, 0.82) * wrapped * wrapped + vec3(0.15, 0.18, 0.25) * max(dot(normal, fill), 0.0) +
               mix(vec3(0.035, 0.035, 0.05), vec3(0.1, 0.115, 0.15), normal.y * 0.5 + 0.5) + 0.13 * facing;

  float broad = power_8(max(dot(reflected, key), 0.0));
  float gloss = 0.07 * broad + 0.4 * power_8(broad) + 0.06 * power_8(power_8(max(dot(reflected, fill), 0.0)));
  float grazing = pow(1.0 - facing, 4.0);
  vec3 sky = mix(vec3(0.04, 0.05, 0.08), vec3(0.36, 0.44, 0.58), smoothstep(-0.3, 0.7, reflected.y));
  vec3 color = mix(albedo.rgb * light, max(sky, background * background), 0.015 + 0.65 * grazing) + gloss;
  // Highlights roll off, where they would otherwise burn out.
  return color / (1.0 + max(color - 0.7, 0.0) * 0.7);
}

#ifdef ZEBRA
// The reflection of level tubes of light around the camera. Stripes break where the normal jumps, and kink where the
// curvature does.
vec3 striped(vec3 normal, vec3 to_eye) {
  float phase = asin(clamp(reflect(-to_eye, normal).y, -1.0, 1.0)) * 4.0;
  float blur = max(fwidth(phase), 1e-6);
  float white = clamp((abs(fract(phase) - 0.5) - 0.25) / blur + 0.5, 0.0, 1.0);
  white = mix(white, 0.5, smoothstep(0.25, 0.6, blur));
  return mix(vec3(0.03, 0.035, 0.05), vec3(0.85), white) * (0.55 + 0.45 * max(dot(normal, key), 0.0));
}
#endif

void main() {
  vec3 to_eye = focal > 0.0 ? normalize(vec3(-place.xy / place.z, 1)) : vec3(0, 0, 1);
  vec3 normal = surface_normal * inversesqrt(max(dot(surface_normal, surface_normal), 1e-12));
  // Near the silhouette the normal may point a little away on the side that is seen, so there the triangle decides.
  if (dot(normal, to_eye) + (gl_FrontFacing ? 0.3 : -0.3) < 0.0) normal = -normal;

#ifdef ZEBRA
  vec3 color = sqrt(striped(normal, to_eye));
#else
  vec3 color = sqrt(lit(normal, to_eye));
#endif

  if (wire > 0.0) {
    vec3 shares = vec3(corner, 1.0 - corner.x - corner.y);
    vec3 across = dFdx(shares);
    vec3 up = dFdy(shares);
    vec3 pixels = shares * inversesqrt(max(across * across + up * up, 1e-30));
    float on_side = clamp(wire / 2.0 + 0.5 - min(pixels.x, min(pixels.y, pixels.z)), 0.0, 1.0);
    color = mix(color, color * 0.25 + 0.08, 0.7 * on_side);
  }
  if (haze > 0.0) color = mix(background, color, exp(-max(place.z, 0.0) * haze));
  fragment = vec4(color, 1) * albedo.a;
#ifdef LOGARITHMIC
  gl_FragDepth = buffer_depth(place.z, 0.0);
#endif
}

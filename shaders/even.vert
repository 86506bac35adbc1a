// Works out one vertex of a group's even steps, as a point for line.vert. docs/even-steps.md has the formulas.

// Rows of one word a span. The first has one more: the number of the span's first vertex, times 4, plus its flags.
// The second has its colour and its degree. Then come the coefficients, as engine/refine/curve/even/spans.h has them.
uniform usamplerBuffer texels;
uniform int span_count;
uniform int degree;
uniform int dimension;
uniform bool rational;
uniform bool tight;
// From (x, y, z, weight) to (x w, y w, w, depth times weight).
uniform mat4 to_screen;

flat out uvec4 line_point;

const uint starts_polyline = 1u;
const uint ends_polyline = 2u;
const uint leads_on = 1u << 24;
const uint follows = 2u << 24;
const float end_shortening = 0.29289322;

uint word(int index) {
  return texelFetch(texels, index >> 2)[index & 3];
}

vec4 coefficient(int span, int power) {
  int first = (2 + power * (dimension + int(rational))) * span_count + 1 + span;
  uvec4 bits = uvec4(word(first), word(first + span_count), dimension == 3 ? word(first + 2 * span_count) : 0u,
                     rational ? word(first + dimension * span_count) : power == 0 ? floatBitsToUint(1.0) : 0u);
  return uintBitsToFloat(bits);
}

vec4 tight_point(int span, int vertex, int steps) {
  float step = 2.0 / (float(steps) - end_shortening);
  float at = clamp((float(vertex) - end_shortening / 2.0) * step - 1.0, -1.0, 1.0);
  vec4 value = vec4(0);
  vec4 slope = vec4(0);
  vec4 half_bend = vec4(0);
  for (int power = degree; power >= 0; --power) {
    half_bend = half_bend * at + slope;
    slope = slope * at + value;
    value = value * at + coefficient(span, power);
  }
  return vertex == 0 || vertex == steps ? value : value - half_bend * (step * step / 8.0);
}

// The blossom of a power is the mean of the products of that many arguments.
vec4 control_point(int span, int vertex, int steps, int own_degree) {
  float means[49];
  means[0] = 1.0;
  for (int count = 1; count <= own_degree; ++count) {
    float argument = clamp(float(2 * (vertex + count - own_degree) - steps) / float(steps), -1.0, 1.0);
    means[count] = 0.0;
    for (int k = count; k >= 1; --k) means[k] += (argument * means[k - 1] - means[k]) * (float(k) / float(count));
  }
  vec4 sum = vec4(0);
  for (int power = own_degree; power >= 0; --power) sum += means[power] * coefficient(span, power);
  return sum;
}

void main() {
  int span = 0;
  for (int end = span_count; end - span > 1;) {
    int middle = (span + end) / 2;
    if (int(word(middle) >> 2) <= gl_VertexID) span = middle; else end = middle;
  }
  uint own = word(span);
  int vertex = gl_VertexID - int(own >> 2);
  int edges = int(word(span + 1) >> 2) - int(own >> 2) - int((own & ends_polyline) != 0u);
  uint look = word(span_count + 1 + span);
  int own_degree = int(look >> 24);
  vec4 point = tight ? tight_point(span, vertex, edges) : control_point(span, vertex, edges + 1 - own_degree, own_degree);
  vec4 shown = to_screen * point;
  uint flags = (vertex < edges ? leads_on : 0u) | (vertex > 0 || (own & starts_polyline) == 0u ? follows : 0u);
  line_point = uvec4(floatBitsToUint(vec3(shown.xy / shown.z, shown.w / point.w)), (look & 0xFFFFFFu) | flags);
}

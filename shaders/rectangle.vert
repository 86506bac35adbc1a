// Two triangles that cover a rectangle, which is given in normalised coordinates.

uniform vec4 rectangle;

noperspective out vec2 normalised;

void main() {
  normalised = vec2(gl_VertexID % 2 == 0 ? rectangle.x : rectangle.z, gl_VertexID < 2 ? rectangle.y : rectangle.w);
  gl_Position = vec4(normalised, 0, 1);
}

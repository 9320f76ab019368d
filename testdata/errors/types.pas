program types;
type colour = (red, green); vector = array [1..3] of real;
var i : integer; x : real; b : boolean; c : char; hue : colour; p : ^integer; q : ^real;
    v : vector; w : array [1..3] of real; name : array [1..2] of char;
begin
  i := x; // ERROR "real where integer is needed"
  i := 4 / 2; // ERROR "real where integer is needed"
  b := 1; // ERROR "integer where boolean is needed"
  i := hue; // ERROR "enum\(colour\) where integer is needed"
  p := q; // ERROR "pointer\(real\) is not equivalent to pointer\(integer\)"
  p := 0; // ERROR "integer where pointer\(integer\) is needed"
  v := w; // ERROR "is not equivalent to"
  name := 'abc'; // ERROR "a string of 3 characters does not fit"
  x := x div 2; // ERROR "wrong types for 'div': real and integer"
  c := c + 1; // ERROR "wrong types for '\+': char and integer"
  b := c = 65; // ERROR "wrong types for '=': char and integer"
  b := p < p; // ERROR "wrong types for '<'"
  x := v['a']; // ERROR "wrong type of subscript: char where integer is needed"
  x := v[1, 2]; // ERROR "too many subscripts"
  i := p[1]; // ERROR "'p' is not an array"
  i := i^; // ERROR "'i' is not a pointer"
  if i then i := 0; // ERROR "a condition must be boolean, not integer"
end.

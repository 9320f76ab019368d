program slips;
const n := 3; // ERROR "^expected '=', not ':='$"
  m := 4; // ERROR "^expected '=', not ':='$"
  k 5; // ERROR "^missing '=' before '5'$"
type digit = 0..m;
  cell record key : digit end; // ERROR "^missing '=' before 'record'$"
  cells = array [1..k] of cell;
var x integer; // ERROR "^missing ':' before 'integer'$"
procedure q(a : integer, b : integer); // ERROR "^expected ';', not ','$"
begin
  x := a + b // ERROR "^missing ';' after 'b'$"
  x := [a + b] * n // ERROR "^wrong types for '\*': set\(integer\) and integer$"
end;
begin
  x = 1; // ERROR "did you mean ':='"
  if x = 1 then x := 2; // ERROR "^extra ';'"
  else x := 3;
  if x != 1 then q(1, 2); // ERROR "^expected '<>', not '!='$"
  if x = 1 // ERROR "^missing 'then' after '1'$"
    x := 2;
  whlie x < 1 do x := 3; // ERROR "did you mean 'while'"
  for x = 1 to n do q(x, x); // ERROR "^expected ':=', not '='$"
  while x < 1 do begin
    x := 3; // ERROR "^missing 'end' after this statement$"
  with absent do key := 1; // ERROR "'absent' is not declared"
  x := nowhere // ERROR "'nowhere' is not declared"
end.

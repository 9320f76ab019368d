program operators;
var i : integer; x : real; b : boolean; c : char; p : ^integer;
begin
  b := b or b = b; // ERROR "'b = b' needs parentheses"
  i := i and i + 1; // ERROR "'i \+ 1' needs parentheses"
  b := i and 1 = 0; // ERROR "wrong types for 'and': integer and boolean"
  x := sqrt(c); // ERROR "wrong type for 'sqrt': char"
  i := ord(x); // ERROR "wrong type for 'ord': real"
  write(i : 1 : 2); // ERROR "only a real can be written with decimals"
  write(p); // ERROR "cannot write 'p'"
  read(b); // ERROR "cannot read 'b': it is boolean"
  if single(i) then ; // ERROR "the type 'single' is not supported"
  case i of exit : end; // ERROR "'exit' cannot be called here"
  read(output); // ERROR "cannot assign to 'output'"
  call i; // ERROR "'i' cannot be called: it is integer"
  p := @i // ERROR "'@' is not supported"
end.

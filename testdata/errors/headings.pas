program headings;
procedure never; forward; // ERROR "'never' is announced here and never defined"
procedure differs(var x : integer); forward;
procedure differs(x : integer); begin end; // ERROR "differs from its forward declaration"
function typeless; begin end; // ERROR "needs the type of its result"
procedure same(x, X : integer); begin end; // ERROR "'x' is already declared"
procedure matrix(m : array [i..j : integer; l..u : integer] of real); begin end; // ERROR "more than one dimension are not supported"
procedure Ada is begin end Other; // ERROR "this is the end of 'Ada', not of 'Other'"
begin
end.

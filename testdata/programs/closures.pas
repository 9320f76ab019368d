{$mode iso}
{ A nested function that is passed as a parameter takes its static link along (1e §7.4). }
program closures(output);

function sum(function term(k : integer) : integer; n : integer) : integer;
begin
  if n = 0 then sum := 0 else sum := term(n) + sum(term, n - 1)
end;

procedure repeated(procedure act; times : integer);
var i : integer;
begin for i := 1 to times do act end;

procedure outer(m : integer);
  function scaled(k : integer) : integer; begin scaled := m * k end;
  procedure bump; begin m := m + 1 end;
begin
  write(sum(scaled, 4) : 4);
  repeated(bump, 3);
  writeln(sum(scaled, 4) : 4)
end;

begin outer(1); outer(10) end.

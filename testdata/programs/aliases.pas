{ Call by reference (1e §7.5): aliases, elements and fields as arguments, and static scope. }
program aliases;
type cell = record n : integer; x : real end;
var i : integer; a : array [1..3] of integer; r : cell; proc, declare : integer;

procedure swap(var x, y : integer);
var t : integer;
begin t := x; x := y; y := t end;

procedure twice(var x, y : integer);
begin x := x + 1; y := y * 10; write(x, ' ', i, ' ') end;

procedure onward(var c : cell);
  procedure inner(var x : real); begin x := x + c.n end;
begin swap(c.n, i); inner(c.x) end;

procedure show; begin write(i, ' ') end;
procedure hide; var i : integer; begin i := -1; show end;

begin
  i := 1; a[1] := 3; a[2] := 5; a[3] := 7;
  swap(i, a[i]); writeln(i, a[1], a[2], a[3]);
  twice(i, i); writeln(i);
  r.n := 2; r.x := 0.5; onward(r); writeln(r.n, ' ', r.x : 0 : 1, ' ', i);
  hide;
  proc := 1; declare := 2; swap(proc, declare); writeln(proc, declare)
end.

{ Arrays of arrays with odd bounds, and expressions that come again after their operands change. }
program schemes(output);
type
  matrix = array [1..3, -1..2] of integer;
  cell = record tag : char; near : array [2..3, 5..7] of integer end;
const
  start : array [1..2, 0..2] of integer = ((1, 2, 3), (4, 5, 6));
var
  a, b : matrix;
  cube : array [-2..-1, 'a'..'c', boolean] of real;
  cells : array [4..5, 1..2] of cell;
  p : ^matrix;
  i, j, k, sum : integer;
  c : char;

procedure fill(var m : matrix; var n : integer);
var i, j : integer;
begin
  for i := 1 to 3 do
    for j := -1 to 2 do
    begin
      m[i, j] := n * 2 + k * 3; k := k + 1; m[i][j] := m[i, j] + (n * 2 + k * 3)
    end
end;

procedure show(m : matrix);
var i, j : integer;
begin
  for i := 1 to 3 do
    for j := -1 to 2 do write(m[i, j] : 4);
  writeln
end;

begin
  k := 1;
  fill(a, k);
  b := a;
  new(p);
  p^ := b;
  p^[2, 0] := start[2, 1] + start[1, 2];
  show(a); show(p^);
  for c := 'a' to 'c' do
  begin
    cube[-2, c, false] := ord(c) / 2;
    cube[-1, c, c > 'a'] := cube[-2, c, false] + 1
  end;
  writeln(cube[-1, 'a', false] : 0 : 1, ' ', cube[-1, 'c', true] : 0 : 1, ' ', cube[-1, 'b', false] : 0 : 1);
  for i := 4 to 5 do
    with cells[i, 6 - i] do
      for j := 5 to 7 do near[i - 2, j] := i * j;
  writeln(cells[4, 2].near[2, 7], ' ', cells[5][1].near[3][5], ' ', cells[5, 2].near[3, 5]);
  i := 0; sum := 0;
  repeat
    sum := sum + i * 3;
    i := i + 1;
    if odd(i) then continue;
    sum := sum + i * 3
  until i * 3 > 13;
  for j := 1 to i + 1 do
  begin
    case j mod 3 of
      0: continue;
      1: sum := sum + (j + 1)
    else sum := sum * 2 + (j + 1)
    end;
    if j = 4 then continue;
    sum := sum + (j + 1) + abs(j - 3) + (j - 3)
  end;
  writeln(i, ' ', sum)
end.

{ Arrays with any bounds and any ordinal index, and whole arrays and records as values. }
program bounds;
const n = 3; first = -n; greeting = 'it''s';
type colour = (red, green, blue);
     vector = array [first..n] of integer;
     grid = array [1..2, -1..1] of real;
     point = record x, y : integer; tags : array [5..6] of char end;
var v, w : vector;
    g, h : grid;
    cube : array [1..2] of array [2..3, 3..4] of integer;
    letters : array ['a'..'e'] of 0..99;
    shade : array [colour, boolean] of integer;
    path : array [1..3] of point;
    p : point;
    i, j, k : integer; c : char; hue : colour; b : boolean;

function doubled(a : vector) : vector;
var i : integer;
begin
  for i := low(a) to high(a) do a[i] := 2 * a[i];
  doubled := a
end;

function moved(p : point; by : integer) : point;
begin p.x := p.x + by; moved := p; moved.y := -1 end;

begin
  for i := first to n do v[i] := i * i - i;
  w := doubled(v); v[0] := 50;
  for i := n downto -n do write(v[i] : 3, w[i] : 3);
  writeln(' ', length(v), ' ', doubled(w)[-3]);
  for i := 1 to 2 do for j := -1 to 1 do g[i, j] := i + j / 4;
  h := g; g[1][0] := 0;
  writeln(h[1, 0] : 5 : 2, h[2][-1] : 5 : 2, g[1, 0] : 5 : 2);
  for i := 1 to 2 do for j := 2 to 3 do for k := 3 to 4 do cube[i, j][k] := 100 * i + 10 * j + k;
  writeln(cube[2][2, 4], ' ', cube[1, 3, cube[1, 2, 3] - 120]);
  for c := 'a' to 'e' do letters[c] := ord(c) - ord('a');
  writeln(letters['d'], letters[succ('a')], low(letters), high(letters));
  for hue := low(colour) to high(colour) do
    for b := false to true do shade[hue, b] := 2 * ord(hue) + ord(b);
  writeln(shade[blue, 1 < 2], shade[pred(blue), false], ' ', green, '|', red : 5, '|', colour(2));
  for i := 1 to 3 do with path[i] do begin x := i; y := 10 * i; tags[5] := 'p'; tags[6] := chr(48 + i) end;
  p := path[2]; path[2] := moved(path[3], 4); path[3] := p;
  for i := 1 to 3 do writeln(path[i].x : 2, path[i].y : 3, ' ', path[i].tags, path[i].tags[6]);
  writeln(greeting, moved(p, 1).x : 2)
end.

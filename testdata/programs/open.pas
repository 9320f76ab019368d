{ Open arrays count from 0, and one that is passed by value is a copy. }
program openarrays;
type pair = record a, b : integer end;
var small : array [5..7] of integer;
    large : array [-2..4] of integer;
    pairs : array [1..2] of pair;
    i : integer;

function sum(const a : array of integer) : integer;
var i : integer;
begin
  result := 0;
  for i := low(a) to high(a) do result := result + a[i]
end;

procedure fill(var a : array of integer; from : integer);
  procedure put(i : integer); begin a[i] := from + i end;
var i : integer;
begin
  for i := 0 to length(a) - 1 do put(i)
end;

function spoil(a, b : array of integer) : integer;
begin
  small[5] := -1;
  write(a[0], ' ', high(a), ' ', high(b), ' ');
  fill(a, 100);
  if length(b) > 3 then exit(sum(a) + sum(b));
  spoil := 0
end;

procedure show(words : array of char; var p : array of pair);
begin
  with p[high(p)] do writeln(words[0], length(words) : 2, words[1] : 2, a + b : 3)
end;

begin
  fill(small, 1); fill(large, 10);
  writeln(sum(small), ' ', sum(large));
  writeln(spoil(small, large));
  writeln(spoil(large, small));
  for i := 5 to 7 do write(small[i] : 3);
  writeln;
  pairs[2].a := 3; pairs[2].b := 4;
  show('hello', pairs)
end.

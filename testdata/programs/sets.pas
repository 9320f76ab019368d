program sets;
{ Sets as variables, constants, parameters, results, fields and elements. }
type
  day = (mon, tue, wed, thu, fri, sat, sun);
  days = set of day;
  numbers = set of 0..99;
  chars = set of char;
  worker = record id : integer; shifts : days end;
const
  vowels = ['a', 'e', 'i', 'o', 'u'];
  letters = ['a'..'z', 'A'..'Z'];
  consonants = letters - vowels;
  weekend : days = [sat, sun];
  edges : array [0..3] of numbers = ([1], [2, 3], [], [0, 90..92]);
  sentence = 'The 3 quick foxes, at 10.';
var
  primes, a, b : numbers;
  staff : array [1..2] of worker;
  reach : array [0..3, 1..2] of numbers;
  seen : chars;
  truths : set of boolean;
  d : day;
  i, j, calls : integer;
  small : shortint;
  c : char;
  found : boolean;

procedure show(const s : numbers);
var i : integer;
begin
  write('[');
  for i := 0 to 99 do if i in s then write(' ', i);
  writeln(' ]')
end;

function size(s : chars) : integer;
var c : char;
begin
  result := 0;
  for c := #0 to #255 do
    if c in s then begin inc(result); exclude(s, c) end;
  if s <> [] then result := -1
end;

function multiples(n : integer) : numbers;
begin
  result := [];
  if n > 0 then for j := 2 to 99 div n do result := result + [j * n]
end;

procedure toggle(var s : days; d : day);
var changed : days = [];
begin
  include(changed, d);
  s := (s - changed) + (changed - s)
end;

function next : integer;
begin inc(calls); next := calls end;

begin
  primes := [2..99];
  for i := 2 to 9 do if i in primes then primes := primes - multiples(i);
  show(primes);

  i := 3; j := 7;
  a := [1, i..j, 2 * j]; b := [j..i] + [5..9];
  show(a + b); show(a * b); show(a - b); show(a + b * [9] - [1]); show([]);
  writeln(a = b, a <> b, a * b <= a, a >= [i, j], a <= b, [] <= a, a >= a, [1, 2] = [2, 1]);
  a := a + a; a := b - a; show(a);
  writeln(i - 4 in a, i * 100 in a, 8 in a, 21 in multiples(7), not (9 in a));
  a := [next]; writeln(next in [1, 2], next in [1, 2, 4..6], next in a + [4], calls);

  for i := 0 to 3 do begin reach[i, 1] := edges[i]; reach[i, 2] := edges[i] end;
  for i := 0 to 3 do
    for j := 0 to 3 do if j in reach[i, 1] then reach[i, 2] := reach[i, 2] + edges[j];
  include(reach[2, 2], 50);
  for i := 0 to 3 do show(reach[i, 2]);

  staff[1].shifts := [mon..wed]; staff[2] := staff[1];
  toggle(staff[2].shifts, tue); toggle(staff[2].shifts, sun);
  with staff[1] do shifts := shifts + weekend;
  for d := mon to sun do
    if d in staff[1].shifts * staff[2].shifts then write(d, ' ')
    else if not (d in [tue, thu..fri]) then write('(', d, ') ');
  writeln;

  seen := [];
  for i := 1 to length(sentence) do
  begin
    c := sentence[i];
    include(seen, c);
    if c in vowels then write('v')
    else if c in consonants then write('c')
    else if (c in ['0'..'9', '.']) and not (c in ['1']) or (c in []) then write('n')
    else write('_')
  end;
  writeln(' ', size(seen), ' ', size(seen * letters), ' ', size(vowels + ['y']), ' ', size([#0..#255]));

  small := -56; found := small in [0..5, 200];
  truths := [found];
  writeln(found, true in truths, false in truths, ord(i in [20..30]) + ord(c in [' '..'/', 'z']))
end.

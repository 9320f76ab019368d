program strings;
{ Strings as variables, parameters, results, fields and elements. The input is lines of text. }
type
  name = string[8];
  entry = record word : name; count : integer end;
  link = ^node;
  node = record text : string[20]; next : link end;
const
  greeting = 'Hello' + ', ' + 'world';
  title : string = 'Word counts';
  days : array [1..3] of string[3] = ('Monday', 'T', '');
var
  s, t, line : string;
  short : name;
  table : array [1..20] of entry;
  grid : array [1..2, 0..2] of name;
  pair : array [1..2] of name;
  letters : array [1..5] of char;
  list, p : link;
  used, calls, i, j, code : integer;
  x : real;
  c : char;

function reversed(s : string) : string;
begin
  if length(s) <= 1 then reversed := s
  else reversed := reversed(copy(s, 2, 255)) + s[1]
end;

function clipped(n : name) : name;
begin n[1] := '*'; clipped := n + n end;

function numbered(const s : string) : string;
var digits : string[4];
begin inc(calls); str(calls, digits); numbered := s + digits end;

procedure double(var s : string; const tail : string);
begin s := s + s + tail; s[1] := upcase(s[1]) end;

function joined(const words : array of name) : string;
var i : integer;
begin
  result := '';
  for i := 0 to high(words) do result := result + '/' + words[i]
end;

procedure count(word : name);
var i : integer;
begin
  i := 1;
  while (i <= used) and (table[i].word < word) do inc(i);
  if (i > used) or (table[i].word <> word) then
  begin
    for j := used downto i do table[j + 1] := table[j];
    inc(used);
    table[i].word := word;
    table[i].count := 0
  end;
  with table[i] do inc(count)
end;

procedure split(line : string);
var blank : integer;
begin
  line := lowercase(line) + ' ';
  repeat
    blank := pos(' ', line);
    if blank > 1 then count(copy(line, 1, blank - 1));
    delete(line, 1, blank)
  until line = ''
end;

procedure convert(const s : string);
begin
  val(s, i, code); write('"', s, '" ', i, ' ', code);
  val(s, x, code); writeln(' ', x : 0 : 2, ' ', code)
end;

begin
  s := greeting; short := s; c := '!';
  writeln(s, c, length(s) : 3, short : 10, length(short) : 2, high(short) : 2, sizeof(name) : 2, ord(s[0]) : 3);
  writeln(days[1], '|', days[2] : 2, '|', days[3], '|', length(days[3]));
  writeln(reversed(s), ' ', clipped('abcde'), ' ', clipped(s), ' ', short, ' ', reversed('xyz')[1]);
  s := 'ab'; double(s, c); t := s; t[2] := '-'; s := c + s + c + t; writeln(s, ' ', t);
  s := numbered('a'); s := s + numbered('b') + clipped(s); writeln(s, ' ', concat(s, '-', c, short), ' ', upcase(s + 'z'));
  for i := 1 to 9 do s := s + s;
  writeln(length(s), ' ', copy(s, 250, 10));

  s := 'compiler';
  writeln(copy(s, 0, 3), '|', copy(s, 7, 9), '|', copy(s, 9, 1), '|', copy(s, 2, -1), '|');
  writeln(pos('pile', s), pos('x', s), pos('', s), pos(s, 'com'), pos(s[8], s));
  insert('--', s, 4); insert('>', s, 0); insert('<', s, 99); writeln(s);
  delete(s, 5, 2); delete(s, 0, 2); delete(s, 20, 1); delete(s, 9, 99); writeln(s);
  insert(s, s, 3); writeln(s);
  short := 'abcdef'; insert('12345', short, 3); writeln(short);
  setlength(s, 3); s[0] := chr(2); writeln(s);
  s := 'a'#0'b'; writeln(length(s), ' ', s = 'a', ' ', s > 'a');
  s := 'abc';
  writeln(s < 'abd', s < 'ab', s <= 'abc', s > 'B', 'b' > s, s >= '', c < s, s[1] + s[2] = 'ab', s <> reversed('cba'));
  letters := 'hello'; s := letters; writeln(s + letters, ' ', s = letters);

  str(-42 : 6, s); str(2.5 : 7 : 2, t); str(1234567890, short); writeln(s, t, ' ', short);
  convert('12'); convert(' -7'); convert('3.25'); convert('1e3'); convert('12 '); convert('$1F'); convert('1e'); convert('');

  for i := 1 to 2 do
    for j := 0 to 2 do grid[i, j] := chr(ord('a') + i) + chr(ord('0') + j);
  grid[2, 1][1] := 'X'; grid[1, 2, 2] := 'Y'; insert('+', grid[2, 2], 2);
  for i := 1 to 2 do
    for j := 0 to 2 do write(grid[i, j] : 4, length(grid[i][j]), grid[i, j][length(grid[i, j])]);
  pair[1] := 'usr'; pair[2] := 'bin'; writeln(' ', joined(pair));

  readln(short, c, t); writeln(short, '|', c, '|', t);
  list := nil; used := 0;
  while not eof do
  begin
    readln(line); split(line);
    new(p); p^.text := line; p^.next := list; list := p
  end;
  while assigned(list) do
  begin
    if list^.text <> '' then
      case list^.text[1] of
        'a'..'z' : write('lower ');
        'A'..'Z' : write('upper ')
      else write('other ')
      end;
    writeln('[', list^.text, ']');
    list := list^.next
  end;
  writeln(title);
  for i := 1 to used do
    with table[i] do writeln(word, '' : 10 - length(word), count)
end.

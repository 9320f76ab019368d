{ Variant records, typed constants and start values. }
program variants;
type kind = (circle, box, dot);
     shape = record
       id : integer;
       case form : kind of
         circle : (radius : real);
         box : (width, height : integer);
         dot : ()
     end;
const scale = 1.5; half = scale / 3; last = 'c';
      days : array [1..4] of integer = (31, 28, 31, 30);
      turn : array [0..1, 0..1] of integer = ((0, -1), (1, 0));
      names : array [kind] of array [1..3] of char = ('cir', 'box', 'dot');
      limit : integer = 2 * (3 + 4);
      step = 2;
var shapes : array [1..3] of shape;
    start : real = 0.25;
    i : integer;

function area(const s : shape) : real;
begin
  with s do
    case form of
      circle : area := 3 * sqr(radius);
      box : area := width * height;
      dot : area := 0
    end
end;

procedure tick;
const calls : integer = 0;
var fresh : integer = 10;
begin calls := calls + step; fresh := fresh + 1; write(calls, ' ', fresh, ' ') end;

begin
  shapes[1].form := circle; shapes[1].radius := scale;
  shapes[2].form := box; shapes[2].width := days[2]; shapes[2].height := limit;
  shapes[3].form := dot;
  for i := 1 to 3 do writeln(names[shapes[i].form], area(shapes[i]) + start : 8 : 2);
  tick; tick;
  writeln(turn[0, 1], turn[1, 0], half : 4 : 1, last)
end.

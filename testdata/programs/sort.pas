{ Quicksort with the nesting of 1e Fig. 7.22: partition is inside quicksort, and reaches
  a, v and exchange by static links. }
program sort(input, output);
var a : array [0..10] of integer;
    x : integer;

procedure readarray;
  var i : integer;
  begin
    for i := 1 to 9 do read(a[i])
  end;

procedure exchange(i, j : integer);
  begin
    x := a[i]; a[i] := a[j]; a[j] := x
  end;

procedure quicksort(m, n : integer);
  var k, v : integer;

  function partition(y, z : integer) : integer;
    var i, j : integer;
    begin
      v := a[z]; i := y - 1; j := z;
      repeat
        repeat i := i + 1 until a[i] >= v;
        repeat j := j - 1 until a[j] <= v;
        if i < j then exchange(i, j)
      until i >= j;
      exchange(i, z);
      partition := i
    end;

  begin
    if n > m then
    begin
      k := partition(m, n);
      quicksort(m, k - 1);
      quicksort(k + 1, n)
    end
  end;

begin
  a[0] := -9999; a[10] := 9999;
  readarray;
  quicksort(1, 9);
  for x := 1 to 9 do write(a[x] : 4);
  writeln
end.

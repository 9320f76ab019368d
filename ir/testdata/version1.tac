tacc ir 1
pointer 4
notation 1e typed-ops pascal
main run
static width 112 name "P" declared "P"
type int = int32
type real = float64
type unsigned_char = uint8 name "unsigned char"
type node = record {key: int at 0, next: *node at 4, "": unsigned_char at 8} width 12
type T5 = [1..2][-1..1]int column-major
type T6 = *T6
var t1.1: int at 0 outermost = 7
var a: T5 at 4 outermost
var head: node at 28 outermost = {0: int32 -1, 4: pointer &head + 12, 8: "\377"}
var x: [4]real at 40 = {0: float64 NaN, 8: float64 -Inf, 16: float64 -0.0, 24: float64 NaN(0xfff8000000000000)}
var $literal: [5]unsigned_char at 72 literal = "%d\"\n\000"
var _.1: T6 at 80 name "a b" declared "a b" = {}
var errno: int at 0 undefined
var var: bool at 84
extern printf(...): int width 0

proc add(k: int at 0): int in run width 4
    temp sum1
    temp t1 name "k"
    sum1 = k + 97 as "'a'"   : int32
    t1 = sum1 % mine         : int32
    return t1                : int32
end

proc run() width 16
    var mine: int at 0
    var $scratch: node at 4 scratch
    mine = 10                : int32
    $scratch = head          : block
L1: $0 = &a - 4              : pointer
    t1 = $0[8]               : int32 within a
    t2 = (real) t1           : int32 -> float64
    t3 = (_) t2              : float64 -> int64
    t4 = t2 <= 1e+100        : float64
    if t3 > 5000000000 goto L1 : int64
    ifFalse t4 goto L2       : int32
    param t1.1               : int32
    t5 = call add, 1         : int32
    param &$literal          : pointer
    param t5                 : int32
    call printf, 2
    return
L2:
end

t1 = &t1.1               : pointer
t2 = +&head              : pointer
t3 = *t1                 : int32
t4 = minus t3            : int32
t5 = ~t4                 : int32
*t2 = t5                 : int32
a[4] = t5                : int32
var = 1 as "true"        : bool

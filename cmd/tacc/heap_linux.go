package main

import (
	"runtime"
	"syscall"
)

// prepareHeap asks for huge pages under the memory that a source of this size is going to need.
// With small pages, faults take up to two fifths of a large translation's time.
//
// Go has no way to advise on its heap. So this allocates a block, which touches none of it, advises
// on that, and frees it for what is allocated next.
func prepareHeap(sourceSize int64) {
	const leastSource, growth, mostHeap = 256 << 10, 8, 256 << 20
	if sourceSize >= leastSource {
		_ = syscall.Madvise(make([]byte, min(growth*sourceSize, mostHeap)), syscall.MADV_HUGEPAGE) // it is only a hint
		runtime.GC()
	}
}

#include "heap_watch.hpp"

#include <malloc.h>

#include <algorithm>
#include <cstdlib>
#include <new>

namespace {

thread_local struct {
    bool on = false;
    long bytes = 0;
    long peak = 0;
} heap_watch;

}  // namespace

[[gnu::noinline]] void* operator new(std::size_t size) {
    void* block = std::malloc(std::max<std::size_t>(size, 1));
    if (!block) throw std::bad_alloc();
    if (heap_watch.on) {
        heap_watch.bytes += static_cast<long>(malloc_usable_size(block));
        heap_watch.peak = std::max(heap_watch.peak, heap_watch.bytes);
    }
    return block;
}

[[gnu::noinline]] void operator delete(void* block) noexcept {
    if (heap_watch.on) heap_watch.bytes -= static_cast<long>(malloc_usable_size(block));
    std::free(block);
}

void operator delete(void* block, std::size_t /*size*/) noexcept {
    operator delete(block);
}

namespace crescendo {

double peak_heap_kibibytes(const std::function<void()>& work) {
    heap_watch = {.on = true};
    work();
    heap_watch.on = false;
    return static_cast<double>(heap_watch.peak) / 1024;
}

}  // namespace crescendo

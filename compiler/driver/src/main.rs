/// One thread frees much of what another has allocated, which the C library's allocator serialises.
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

fn main() {
    aoc::main()
}

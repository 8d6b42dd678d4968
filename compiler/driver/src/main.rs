fn main() {
    aoc::main()
}

// libdeflate always ends its stream and does not tell where the last block starts. The only way to find
// that block's "final" bit is to step over every symbol (RFC 1951), which costs far less than inflating.

#include "codecs/deflate_join.h"

#include <algorithm>
#include <array>
#include <bit>
#include <cstring>
#include <stdexcept>

#include "codecs/byte_writer.h"

namespace fringe {
namespace {

constexpr int peek_bytes = 8;

class BitCursor {
public:
    // `padded` has peek_bytes to spare after its data.
    explicit BitCursor(ByteView padded) : data_(padded.data()), end_(8 * (padded.size() - peek_bytes)) {}

    std::size_t position() const { return position_; }

    // At least 57 bits.
    std::uint64_t peek() const {
        static_assert(std::endian::native == std::endian::little);
        if (position_ > end_) throw std::logic_error("the DEFLATE stream has no end");
        std::uint64_t bits = 0;
        std::memcpy(&bits, data_ + position_ / 8, peek_bytes);
        return bits >> (position_ % 8);
    }

    void skip(std::size_t count) { position_ += count; }

    int take(int count) {
        const auto value = static_cast<int>(peek() & ((1U << count) - 1));
        skip(count);
        return value;
    }

private:
    const std::uint8_t* data_;
    std::size_t end_;
    std::size_t position_ = 0;
};

struct Symbol {
    std::uint16_t value;
    std::uint16_t bits;  // of its code and the extra bits that follow
};

class HuffmanCode {
public:
    HuffmanCode(std::span<const std::uint8_t> lengths, int (*extra_bits)(int symbol)) {
        std::array<unsigned, 16> counts{};
        for (const int length : lengths) ++counts[length];
        std::array<unsigned, 16> next_code{};
        for (int length = 2; length < 16; ++length)
            next_code[length] = 2 * (next_code[length - 1] + counts[length - 1]);
        for (int value = 0; value < static_cast<int>(lengths.size()); ++value) {
            const int length = lengths[value];
            if (length == 0) continue;
            add(next_code[length]++, length,
                {static_cast<std::uint16_t>(value), static_cast<std::uint16_t>(length + extra_bits(value))});
        }
    }

    Symbol next(std::uint64_t bits) const {
        const Symbol symbol = short_codes_[bits % short_codes_.size()];
        return symbol.bits != 0 ? symbol : next_long(bits);
    }

private:
    static constexpr int short_length = 11;

    struct LongCode {
        unsigned mask;
        unsigned pattern;
        Symbol symbol;
    };

    void add(unsigned code, int length, Symbol symbol) {
        unsigned pattern = 0;  // codes are packed from their top bit
        for (int bit = 0; bit < length; ++bit) pattern = pattern << 1 | (code >> bit & 1);
        if (length > short_length) return long_codes_.push_back({(1U << length) - 1, pattern, symbol});
        for (; pattern < short_codes_.size(); pattern += 1U << length) short_codes_[pattern] = symbol;
    }

    Symbol next_long(std::uint64_t bits) const {
        for (const LongCode& code : long_codes_) {
            if ((bits & code.mask) == code.pattern) return code.symbol;
        }
        throw std::logic_error("the DEFLATE stream has an unknown code");
    }

    std::array<Symbol, 1 << short_length> short_codes_{};
    std::vector<LongCode> long_codes_;
};

struct CodeLengths {
    Bytes literals;
    Bytes distances;
};

CodeLengths fixed_lengths() {
    CodeLengths lengths{Bytes(288, 8), Bytes(32, 5)};
    std::fill(&lengths.literals[144], &lengths.literals[256], 9);
    std::fill(&lengths.literals[256], &lengths.literals[280], 7);
    return lengths;
}

CodeLengths read_lengths(BitCursor& cursor) {
    constexpr std::array order{16, 17, 18, 0, 8, 7, 9, 6, 10, 5, 11, 4, 12, 3, 13, 2, 14, 1, 15};
    const int literals = cursor.take(5) + 257;
    const int distances = cursor.take(5) + 1;
    const int listed = cursor.take(4) + 4;
    std::array<std::uint8_t, order.size()> length_lengths{};
    for (int i = 0; i < listed; ++i) length_lengths[order[i]] = static_cast<std::uint8_t>(cursor.take(3));

    const HuffmanCode code(length_lengths, [](int) { return 0; });
    Bytes lengths;
    while (std::ssize(lengths) < literals + distances) {
        const Symbol symbol = code.next(cursor.peek());
        cursor.skip(symbol.bits);
        switch (symbol.value) {
            case 16:
                lengths.resize(lengths.size() + 3 + cursor.take(2), lengths.at(lengths.size() - 1));
                break;
            case 17: lengths.resize(lengths.size() + 3 + cursor.take(3)); break;
            case 18: lengths.resize(lengths.size() + 11 + cursor.take(7)); break;
            default: lengths.push_back(static_cast<std::uint8_t>(symbol.value));
        }
    }
    return {Bytes(lengths.begin(), lengths.begin() + literals),
            Bytes(lengths.begin() + literals, lengths.end())};
}

BitCursor skip_symbols(BitCursor cursor, const CodeLengths& lengths) {
    constexpr int end_of_block = 256;
    const HuffmanCode literals(lengths.literals,
                               [](int s) { return s < 265 || s >= 285 ? 0 : (s - 261) / 4; });
    const HuffmanCode distances(lengths.distances, [](int s) { return std::max(s / 2 - 1, 0); });
    for (;;) {
        const std::uint64_t bits = cursor.peek();
        const Symbol symbol = literals.next(bits);
        cursor.skip(symbol.bits);
        if (symbol.value == end_of_block) return cursor;
        if (symbol.value > end_of_block) cursor.skip(distances.next(bits >> symbol.bits).bits);
    }
}

void skip_block_body(BitCursor& cursor) {
    const int type = cursor.take(2);
    if (type != 0) {
        const CodeLengths lengths = type == 1 ? fixed_lengths() : read_lengths(cursor);
        cursor = skip_symbols(cursor, lengths);
        return;
    }
    cursor.skip((8 - cursor.position() % 8) % 8);
    const int stored = cursor.take(16);
    cursor.skip(16 + 8 * stored);
}

}  // namespace

void reopen_deflate_stream(Bytes& stream) {
    stream.resize(stream.size() + peek_bytes);
    BitCursor cursor(stream);
    std::size_t final_bit = 0;
    for (bool last = false; !last; skip_block_body(cursor)) {
        final_bit = cursor.position();
        last = cursor.take(1) == 1;
    }
    stream[final_bit / 8] ^= static_cast<std::uint8_t>(1U << (final_bit % 8));

    // An empty stored block reaches the byte boundary: three zero bits, padding, a length of 0 and its
    // inverse.
    const std::size_t end = cursor.position();
    stream[end / 8] &= static_cast<std::uint8_t>((1U << (end % 8)) - 1);
    stream.resize((end + 3 + 7) / 8);
    append_little_endian(stream, 2, {0, 0xffff});
}

std::uint32_t join_adler32(std::uint32_t first, std::uint32_t second, std::size_t second_size) {
    constexpr std::uint64_t modulus = 65521;
    // The second piece's running sum started at 1 rather than at the first's.
    const std::uint64_t head_start = (first & 0xffff) + modulus - 1;
    const std::uint64_t sum = (head_start + (second & 0xffff)) % modulus;
    const std::uint64_t sum_of_sums =
        ((first >> 16) + (second >> 16) + second_size % modulus * head_start) % modulus;
    return static_cast<std::uint32_t>(sum_of_sums << 16 | sum);
}

}  // namespace fringe

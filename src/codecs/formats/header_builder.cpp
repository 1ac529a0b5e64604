#include "codecs/formats/header_builder.h"

#include "codecs/byte_writer.h"

namespace fringe {

HeaderBuilder& HeaderBuilder::zeros(std::size_t count) {
    bytes_.resize(bytes_.size() + count);
    return *this;
}

HeaderBuilder& HeaderBuilder::append(ByteView more) {
    append_bytes(bytes_, more);
    return *this;
}

HeaderBuilder& HeaderBuilder::number(std::int64_t value, int size) {
    (endian_ == Endian::big ? append_big_endian : append_little_endian)(bytes_, size, {value});
    return *this;
}

}  // namespace fringe

// Unpacks gzip, bzip2, xz and zstd, each known by its first bytes and never by the file's name.
#include <bzlib.h>
#include <fmt/format.h>
#include <lzma.h>
#include <zlib.h>
#include <zstd.h>
#include <zstd_errors.h>

#include <algorithm>
#include <array>
#include <cstdint>
#include <new>
#include <span>

#include "formats/text/source.hpp"

namespace polyclone {
namespace {

using namespace std::string_view_literals;

constexpr int max_layers = 4;
constexpr std::size_t inflated_piece = 1 << 16;

enum class Unpacking { goes_on, ended, damaged };

/// Each library has its own codes for the same four endings of a step.
template <class Code>
Unpacking judged(Code code, Code goes_on, Code ended, Code no_memory) {
  if (code == no_memory) throw std::bad_alloc();
  if (code == ended) return Unpacking::ended;
  return code == goes_on ? Unpacking::goes_on : Unpacking::damaged;
}

/// One call of zlib, bzip2 or lzma. It takes what was used off the front of `in` and `out`.
template <class Stream, class Call>
auto pump(Stream& stream, std::string_view& in, std::span<char>& out, Call call) {
  stream.next_in = reinterpret_cast<decltype(stream.next_in)>(const_cast<char*>(in.data()));
  stream.avail_in = in.size();
  stream.next_out = reinterpret_cast<decltype(stream.next_out)>(out.data());
  stream.avail_out = out.size();
  const auto code = call();
  in.remove_prefix(in.size() - stream.avail_in);
  out = out.last(stream.avail_out);
  return code;
}

// Each of these unpacks one member of an archive, step by step.

struct Gzip {
  static constexpr int with_gzip_header = 16;
  z_stream stream{};

  Gzip() {
    if (inflateInit2(&stream, MAX_WBITS + with_gzip_header) != Z_OK) throw std::bad_alloc();
  }
  ~Gzip() { inflateEnd(&stream); }
  Unpacking step(std::string_view& in, std::span<char>& out) {
    return judged(pump(stream, in, out, [&] { return inflate(&stream, Z_NO_FLUSH); }), Z_OK,
                  Z_STREAM_END, Z_MEM_ERROR);
  }
};

struct Bzip2 {
  bz_stream stream{};

  Bzip2() {
    if (BZ2_bzDecompressInit(&stream, 0, 0) != BZ_OK) throw std::bad_alloc();
  }
  ~Bzip2() { BZ2_bzDecompressEnd(&stream); }
  Unpacking step(std::string_view& in, std::span<char>& out) {
    return judged(pump(stream, in, out, [&] { return BZ2_bzDecompress(&stream); }), BZ_OK,
                  BZ_STREAM_END, BZ_MEM_ERROR);
  }
};

struct Xz {
  lzma_stream stream{};

  Xz() {
    if (lzma_stream_decoder(&stream, UINT64_MAX, 0) != LZMA_OK) throw std::bad_alloc();
  }
  ~Xz() { lzma_end(&stream); }
  Unpacking step(std::string_view& in, std::span<char>& out) {
    return judged(pump(stream, in, out, [&] { return lzma_code(&stream, LZMA_RUN); }), LZMA_OK,
                  LZMA_STREAM_END, LZMA_MEM_ERROR);
  }
};

struct Zstd {
  ZSTD_DCtx* context = ZSTD_createDCtx();

  Zstd() {
    if (context == nullptr) throw std::bad_alloc();
    // A long window costs only the memory that the text comes to fill.
    ZSTD_DCtx_setParameter(context, ZSTD_d_windowLogMax,
                           ZSTD_dParam_getBounds(ZSTD_d_windowLogMax).upperBound);
  }
  ~Zstd() { ZSTD_freeDCtx(context); }
  Unpacking step(std::string_view& in, std::span<char>& out) const {
    ZSTD_inBuffer from{in.data(), in.size(), 0};
    ZSTD_outBuffer to{out.data(), out.size(), 0};
    const std::size_t left = ZSTD_decompressStream(context, &to, &from);
    in.remove_prefix(from.pos);
    out = out.subspan(to.pos);
    if (ZSTD_getErrorCode(left) == ZSTD_error_memory_allocation) throw std::bad_alloc();
    if (ZSTD_isError(left) != 0) return Unpacking::damaged;
    return left == 0 ? Unpacking::ended : Unpacking::goes_on;
  }
};

template <class Member>
std::string unpack(std::string_view packed, std::string_view kind, const Budget& budget) {
  std::string bytes;
  std::array<char, inflated_piece> piece;
  while (!packed.empty()) {
    Member member;
    for (Unpacking state = Unpacking::goes_on; state != Unpacking::ended;) {
      std::string_view in = packed.substr(0, inflated_piece);
      std::span<char> room = piece;
      state = member.step(in, room);
      const std::size_t used = in.data() - packed.data(), made = piece.size() - room.size();
      if (state == Unpacking::damaged || (state == Unpacking::goes_on && used + made == 0)) {
        throw InputError(fmt::format("the {} data is damaged or cut short", kind),
                         "fetch or compress the file again");
      }
      packed.remove_prefix(used);
      append_bytes(bytes, {piece.data(), made}, budget);
    }
    // Tapes and block devices pad with zeros.
    packed.remove_prefix(std::min(packed.find_first_not_of('\0'), packed.size()));
  }
  return bytes;
}

bool is_bzip2(std::string_view bytes) {
  if (bytes.size() < 4 || !bytes.starts_with("BZh") || bytes[3] < '1' || bytes[3] > '9') {
    return false;
  }
  // These bytes are all letters, so the mark of the first block, or of the end, must follow.
  const std::string_view mark = bytes.substr(4, 6);
  return "1AY&SY"sv.starts_with(mark) || "\x17rE8P\x90"sv.starts_with(mark);
}

bool is_zstd(std::string_view bytes) {
  const bool skippable_frame =
      bytes.size() >= 4 && (bytes[0] & 0xf0) == 0x50 && bytes.substr(1, 3) == "\x2a\x4d\x18";
  return skippable_frame || bytes.starts_with("\x28\xb5\x2f\xfd");
}

}  // namespace

std::string decompress(std::string bytes, const Budget& budget) {
  for (int layer = 0; layer <= max_layers; ++layer) {
    if (bytes.starts_with("\x1f\x8b")) {
      bytes = unpack<Gzip>(bytes, "gzip", budget);
    } else if (is_bzip2(bytes)) {
      bytes = unpack<Bzip2>(bytes, "bzip2", budget);
    } else if (bytes.starts_with("\xfd\x37zXZ")) {
      bytes = unpack<Xz>(bytes, "xz", budget);
    } else if (is_zstd(bytes)) {
      bytes = unpack<Zstd>(bytes, "zstd", budget);
    } else {
      refuse_binary(bytes);
      return bytes;
    }
  }
  throw InputError(fmt::format("the file is compressed more than {} times over", max_layers));
}

}  // namespace polyclone

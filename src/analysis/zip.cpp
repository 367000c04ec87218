#include "analysis/zip.hpp"

#include <fmt/format.h>
#include <zip.h>

#include <array>
#include <memory>

#include "base/error.hpp"

namespace crescendo {
namespace {

using Archive = std::unique_ptr<zip_t, void (*)(zip_t*)>;

}  // namespace

std::string zipped(const ZipEntries& entries) {
    const TempFolder scratch;
    const fs::path file = scratch / "new.zip";
    Archive archive(zip_open(file.generic_string().c_str(), ZIP_CREATE, nullptr), zip_discard);
    const auto require = [&](bool done) {
        if (done) return;
        throw std::runtime_error(fmt::format("the zip file cannot be made: {}",
                                             archive ? zip_strerror(archive.get()) : file.generic_string()));
    };
    require(archive != nullptr);
    for (const auto& [path, bytes] : entries) {
        zip_source_t* source = zip_source_buffer(archive.get(), bytes.data(), bytes.size(), 0);
        require(source != nullptr);
        const zip_int64_t index = zip_file_add(archive.get(), path.c_str(), source, ZIP_FL_ENC_UTF_8);
        const zip_uint32_t mode = bytes.starts_with("\177ELF") ? 0100755 : 0100644;
        require(index >= 0 &&
                zip_file_set_external_attributes(archive.get(), index, 0, ZIP_OPSYS_UNIX, mode << 16) == 0);
    }
    require(zip_close(archive.get()) == 0);
    // Closing has freed it.
    std::ignore = archive.release();
    return read_bytes(file, fs::file_size(file));
}

ZipEntries unzipped(const fs::path& file, bool (*wanted)(const fs::path&), std::size_t limit) {
    const auto require = [&](bool done) {
        if (done) return;
        throw InputError({file.generic_string()},
                         "cannot be read as a zip file: it is missing, damaged or locked by a password",
                         "have it made and sent again");
    };
    const Archive archive(zip_open(file.generic_string().c_str(), ZIP_RDONLY, nullptr), zip_discard);
    require(archive != nullptr);
    ZipEntries entries;
    std::size_t total = 0;
    for (zip_int64_t index = 0; index < zip_get_num_entries(archive.get(), 0); ++index) {
        const char* const path = zip_get_name(archive.get(), index, 0);
        require(path != nullptr);
        if (!wanted(path)) continue;
        const std::unique_ptr<zip_file_t, int (*)(zip_file_t*)> entry(
            zip_fopen_index(archive.get(), index, 0), zip_fclose);
        require(entry != nullptr && !entries.contains(path));
        std::string& bytes = entries[path];
        // The size that an entry claims need not be true.
        std::array<char, 1 << 16> block;
        while (const zip_int64_t length = zip_fread(entry.get(), block.data(), block.size())) {
            require(length > 0);
            bytes.append(block.data(), length);
            total += length;
            if (total > limit) {
                throw InputError({file.generic_string()},
                                 fmt::format("unpacks to over the limit of {} MiB", limit >> 20),
                                 "unpack it, and give the folder");
            }
        }
    }
    return entries;
}

}  // namespace crescendo

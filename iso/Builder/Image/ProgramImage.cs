using System.Runtime.InteropServices;
using CosmosKernel.Abi;
using CosmosKernel.Abi.Elf;
using CosmosKernel.Builder.Linking;

namespace CosmosKernel.Builder.Image;

/// <summary>The file of a ring-3 program: an ELF file that is its own memory image, with our ABI's mark, and then its function names.</summary>
internal static class ProgramImage
{
    public static byte[] Create(LoadImage image, byte[] symbols)
    {
        byte[] file = [.. image.Bytes, .. symbols];
        ref ElfHeader header = ref MemoryMarshal.AsRef<ElfHeader>(file.AsSpan());
        (header.SystemAbi, header.AbiVersion) = (ProgramLayout.SystemAbi, ProgramLayout.Version);
        (header.SectionHeaderOffset, header.SectionHeaderCount, header.SectionNamesIndex) = (0, 0, 0);
        foreach (ref ProgramHeader segment in MemoryMarshal.Cast<byte, ProgramHeader>(file.AsSpan((int)header.ProgramHeaderOffset))[..header.ProgramHeaderCount])
        {
            segment.Offset = segment.Address - image.Base;
        }

        return file;
    }
}

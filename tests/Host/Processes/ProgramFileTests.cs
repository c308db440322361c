using System.Buffers.Binary;
using CosmosKernel.Abi;
using CosmosKernel.Processes.Loading;
using CosmosKernel.Storage.Files;

namespace CosmosKernel.Tests.Host.Processes;

/// <summary>The bytes are written out from docs/userkit.md, not made by the builder: files of version 1 must load for good.</summary>
public class ProgramFileTests
{
    private const int Code = 64, Data = Code + 56, Length = 0x1100;
    private const ulong Start = 0x4000_0000_0000;

    [Fact]
    public void A_file_of_version_1_loads()
    {
        ProgramFile program = Read(Version1());
        Assert.Equal((Start + 0x200, Start + 0x4000), (program.Entry, program.End));
        Assert.Equal([MemoryAccess.ReadExecute, MemoryAccess.ReadWrite], program.Segments.Select(segment => segment.Access));
    }

    [Theory]
    [InlineData(0, 2, 0x5A4DUL, "Windows executable")]
    [InlineData(0, 2, 0x2123UL, "a script")]
    [InlineData(0, 1, 0UL, "not an ELF file")]
    [InlineData(4, 1, 1UL, "another processor")]
    [InlineData(18, 2, 183UL, "another processor")]
    [InlineData(7, 1, 3UL, "for Linux")]
    [InlineData(8, 1, 2UL, "needs version 2")]
    [InlineData(16, 2, 3UL, "a library")]
    [InlineData(24, 8, Start + 0x1000, "entry point")]
    [InlineData(32, 8, ulong.MaxValue, "cut short")]
    [InlineData(56, 2, 0xFFFFUL, "table of segments")]
    [InlineData(Code + 4, 4, 7UL, "writable and executable")]
    [InlineData(Code + 16, 8, 0x80_0000_0000UL, "over the kernel")]
    [InlineData(Data + 40, 8, ulong.MaxValue, "over the kernel")]
    [InlineData(Data + 16, 8, Start + 0x800, "overlaps")]
    [InlineData(Data + 32, 8, 0x4000UL, "sizes")]
    [InlineData(Data + 8, 8, ulong.MaxValue, "cut short")]
    public void A_wrong_field_is_named(int offset, int size, ulong value, string reason)
    {
        byte[] file = Version1();
        Put(file, offset, size, value);
        Assert.Contains(reason, Assert.Throws<FileSystemException>(() => Read(file)).Message);
    }

    [Fact]
    public void Every_truncation_is_refused() =>
        Assert.All(Enumerable.Range(0, Length), length => Assert.Throws<FileSystemException>(() => Read(Version1()[..length])));

    [Fact]
    public void Damage_is_refused_or_leaves_segments_that_are_safe_to_map()
    {
        var random = new Random(1);
        int accepted = 0;
        for (int round = 0; round < 5000; round++)
        {
            byte[] file = [.. Version1(), .. Enumerable.Range(0, 64).Select(_ => (byte)random.Next(4))];
            file[random.Next(Data + 56)] = (byte)random.Next();
            file[random.Next(Data + 56)] = (byte)random.Next();
            ProgramFile program = null;
            if (Record.Exception(() => program = Read(file)) is { } error)
            {
                Assert.IsType<FileSystemException>(error);
                continue;
            }

            accepted++;
            program.NameOfFunction(program.Entry);
            Assert.All(program.Segments, segment => Assert.True(segment.Address >= Start && (UInt128)segment.Address + segment.MemorySize <= ProgramLayout.End));
        }

        Assert.InRange(accepted, 1, 4999);
    }

    private static byte[] Version1()
    {
        byte[] file = new byte[Length];
        ReadOnlySpan<byte> identity = [0x7F, (byte)'E', (byte)'L', (byte)'F', 2, 1, 1, 0xC5, 1];
        identity.CopyTo(file);
        foreach ((int offset, int size, ulong value) in (ReadOnlySpan<(int, int, ulong)>)
        [
            (16, 2, 2), (18, 2, 62), (24, 8, Start + 0x200), (32, 8, Code), (54, 2, 56), (56, 2, 2),
            (Code, 4, 1), (Code + 4, 4, 5), (Code + 16, 8, Start), (Code + 32, 8, 0x1000), (Code + 40, 8, 0x1000),
            (Data, 4, 1), (Data + 4, 4, 6), (Data + 8, 8, 0x1000), (Data + 16, 8, Start + 0x1000), (Data + 32, 8, 0x100), (Data + 40, 8, 0x2100),
        ])
        {
            Put(file, offset, size, value);
        }

        return file;
    }

    private static void Put(byte[] file, int offset, int size, ulong value)
    {
        Span<byte> bytes = stackalloc byte[sizeof(ulong)];
        BinaryPrimitives.WriteUInt64LittleEndian(bytes, value);
        bytes[..size].CopyTo(file.AsSpan(offset));
    }

    private static ProgramFile Read(byte[] file) => ProgramFile.Read((offset, buffer) => new MemoryStream(file) { Position = offset }.Read(buffer), file.Length);
}

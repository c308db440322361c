using System.Runtime.CompilerServices;
using CosmosKernel.Storage.Files;
using static CosmosKernel.Tests.Host.Storage.TestVolume;

namespace CosmosKernel.Tests.Host.Storage;

public sealed class DeletedFileTests
{
    [Theory]
    [InlineData(12)]
    [InlineData(32)]
    public void A_file_that_is_deleted_while_open_keeps_its_bytes_but_no_clusters_on_the_disk(int bits)
    {
        using var judges = new Judges();
        MemoryDisk disk = Formatted(bits);
        var volume = new TestVolume(disk);
        long free = volume.Volume.GetSpace().Free;
        byte[] bytes = Noise(30_000);
        void AssertCleanNow()
        {
            volume.Volume.Flush();
            judges.AssertClean(disk);
        }

        using (FileHandle file = volume.Open("/file"))
        {
            file.Write(0, bytes.AsSpan(..5000));
            AssertCleanNow();
            file.Write(5000, bytes.AsSpan(5000..9000));
            volume.Remove("/file");
            AssertCleanNow();
            Assert.Equal((free - 9216, free), (volume.Volume.GetSpace().Free, volume.Volume.GetSpace(countsDeletedAsFree: true).Free));
            file.SetLength(2000);
            AssertCleanNow();
            file.Write(2000, bytes.AsSpan(2000..));
            AssertCleanNow();

            volume.Write("/all the rest", new byte[volume.Volume.GetSpace().Free]);
            AssertCleanNow();
            byte[] read = new byte[bytes.Length];
            file.Read(0, read);
            Assert.Equal(bytes, read);
        }

        volume.Remove("/all the rest");
        AssertCleanNow();
        Assert.Equal(free, volume.Volume.GetSpace().Free);
    }

    [Fact]
    public void Forgotten_streams_hold_neither_space_nor_the_mount()
    {
        var volume = new TestVolume(Formatted(12));
        long free = volume.Volume.GetSpace().Free;
        for (int round = 0; round < 8; round++)
        {
            WriteAndForget(volume);
            volume.Remove("/file");
        }

        Assert.Equal(free, volume.Volume.GetSpace().Free);
        WriteAndForget(volume);
        volume.Volume.Detach();
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void WriteAndForget(TestVolume volume) => new Forgotten(volume.Open("/file")).File.Write(0, new byte[400_000]);

    private sealed class Forgotten(FileHandle file)
    {
        ~Forgotten() => file.Dispose();

        public FileHandle File => file;
    }
}

using System.Runtime.CompilerServices;

namespace CosmosKernel.Tests.Kernel.Storage;

internal static class DeletedFileChecks
{
    [Check]
    public static void ForgottenStream() => Places.Each(directory =>
    {
        string path = $"{directory}/big.bin";
        long before = new DriveInfo(directory).AvailableFreeSpace;
        WriteAndForget(path);
        File.Delete(path);
        Expect.Equal(before, new DriveInfo(directory).AvailableFreeSpace);
    });

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void WriteAndForget(string path) => File.Create(path).Write(new byte[1 << 20]);
}

namespace CosmosKernel.Tests.Kernel.Runtime;

internal static class ForgottenStreamChecks
{
    /// <summary>The soak runs this on a disk, and then has fsck look for the file's clusters.</summary>
    [Check]
    public static void AFileCanBeDeletedUnderAStreamThatIsNeverClosed()
    {
        string path = Directory.Exists("/disk0") ? "/disk0/forgotten" : "/tmp/forgotten";
        File.Create(path).Write(new byte[1 << 20]);
        File.Delete(path);
        Expect.Equal(false, File.Exists(path));
    }
}

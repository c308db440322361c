namespace CosmosKernel.Runtime;

/// <summary>Random bytes, all from the nucleus's generator. Only <c>getrandom</c> insists that they are fit for keys.</summary>
internal static unsafe class Randomness
{
    private const uint InsecureWillDo = 4;

    /// <summary>It serves <c>Guid</c>, the names of temporary files and the seeds of hashes, which must not fail.</summary>
    [RuntimeExport("plug_SystemNative_GetCryptographicallySecureRandomBytes")]
    public static int FillSecurely(byte* buffer, int length) => Gate.Call(NucleusCall.ReadRandom, (long)buffer, length) < 0 ? -1 : 0;

    [RuntimeExport("plug_SystemNative_GetNonCryptographicallySecureRandomBytes")]
    public static void Fill(byte* buffer, int length) => FillSecurely(buffer, length);

    /// <summary>Where Linux would wait for entropy this fails, as none will come.</summary>
    [RuntimeExport("plug_getrandom")]
    public static long GetRandom(byte* buffer, long length, uint flags)
    {
        long result = Gate.Call((flags & InsecureWillDo) != 0 ? NucleusCall.ReadRandom : NucleusCall.ReadSecret, (long)buffer, length);
        return result >= 0 ? length : Errno.Fail(result == (long)NucleusError.NotFound ? Errno.NotImplemented : Errno.InvalidArgument);
    }
}

namespace CosmosKernel.Runtime;

/// <summary>Random bytes. The nucleus's generator is fit for keys, and serves both kinds.</summary>
internal static unsafe class Randomness
{
    [RuntimeExport("plug_SystemNative_GetCryptographicallySecureRandomBytes")]
    public static int FillSecurely(byte* buffer, int length) => Gate.Call(NucleusCall.ReadRandom, (long)buffer, length) < 0 ? -1 : 0;

    [RuntimeExport("plug_SystemNative_GetNonCryptographicallySecureRandomBytes")]
    public static void Fill(byte* buffer, int length) => FillSecurely(buffer, length);
}

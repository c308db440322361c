using System.Security.Cryptography.X509Certificates;
using Microsoft.Win32.SafeHandles;

namespace CosmosKernel.Cryptography.Certificates.Chains;

/// <summary>What is inside an <see cref="X509Chain"/> that has been built.</summary>
internal sealed class ManagedChain(List<X509Certificate2> certificates, List<X509ChainStatus>[] faults) : IChainPal
{
    public X509ChainElement[] ChainElements { get; } =
        [.. certificates.Select((certificate, index) => new X509ChainElement(certificate, [.. faults[index]], ""))];

    /// <summary>Each flag once. As on Linux, a wrong usage comes last.</summary>
    public X509ChainStatus[] ChainStatus { get; } =
    [
        .. faults.SelectMany(element => element)
            .DistinctBy(fault => fault.Status)
            .OrderBy(fault => fault.Status == X509ChainStatusFlags.NotValidForUsage),
    ];

    public SafeX509ChainHandle? SafeHandle => null;

    public bool? Verify(X509VerificationFlags flags, out Exception? exception)
    {
        exception = null;
        return UnixChainVerifier.Verify(ChainElements, flags);
    }

    public void Dispose()
    {
    }
}

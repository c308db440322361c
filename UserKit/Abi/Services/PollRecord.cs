using System.Runtime.InteropServices;

namespace CosmosKernel.Abi;

/// <summary>
/// One descriptor of a <see cref="ServiceCall.Poll"/>, laid out as a <c>pollfd</c>. A negative descriptor is passed over.
/// </summary>
[StructLayout(LayoutKind.Sequential)]
internal struct PollRecord
{
    public int Descriptor;
    public Readiness Wanted;
    public Readiness Found;
}

using System.Runtime.InteropServices;

namespace CosmosKernel.Abi;

/// <summary>What goes with the bytes of <see cref="ServiceCall.ReceiveMessage"/>. For a stream it is all zeros.</summary>
[StructLayout(LayoutKind.Sequential)]
internal struct MessageRecord
{
    public InternetAddress Sender;

    /// <summary>The address in the datagram's header.</summary>
    public uint Destination;
    public int InterfaceIndex;

    /// <summary>More than the call's result if the datagram did not fit.</summary>
    public int FullLength;
}

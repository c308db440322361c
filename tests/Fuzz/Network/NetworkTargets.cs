using CosmosKernel.Tests.Host.Network;

namespace CosmosKernel.Fuzz.Network;

/// <summary>Frames, segments, calls and pauses against a stack with a connection, a listener and datagram sockets.</summary>
internal sealed class FramesTarget : IFuzzTarget
{
    public string Assembly => "CosmosKernel.Network";

    public IEnumerable<byte[]> Seeds() => Fuzzing.FrameSeeds();

    public void Run(byte[] input) => Fuzzing.Frames(input);
}

/// <summary>A DHCP server's answers.</summary>
internal sealed class DhcpTarget : IFuzzTarget
{
    public string Assembly => "CosmosKernel.Network";

    public IEnumerable<byte[]> Seeds() => Fuzzing.DhcpSeeds();

    public void Run(byte[] input) => Fuzzing.Dhcp(input);
}

/// <summary>A DNS server's answers.</summary>
internal sealed class DnsTarget : IFuzzTarget
{
    public string Assembly => "CosmosKernel.Network";

    public IEnumerable<byte[]> Seeds() => Fuzzing.DnsSeeds();

    public void Run(byte[] input) => Fuzzing.Dns(input);
}

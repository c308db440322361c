using System.Text;
using CosmosKernel.Sshd.Channels;
using CosmosKernel.Sshd.Wire;

namespace CosmosKernel.Sshd.Files;

/// <summary>
/// What both sides of scp's old protocol share. The sender announces each file or directory in a line, and every step is answered with a
/// zero, or with a 1 and a line that says what went wrong.
/// </summary>
internal abstract class ScpTransfer(Channel channel)
{
    protected const char Warning = '\x01';
    protected const char Fatal = '\x02';
    protected const int GreatestDepth = 128;

    private const int LongestLine = 4096;

    protected Channel Channel => channel;

    protected byte[] Buffer { get; } = new byte[Channel.PacketSize];

    /// <summary>1 once any file has failed.</summary>
    protected int Status { get; set; }

    protected void Send(string text) => channel.Write(Encoding.UTF8.GetBytes(text));

    protected void Confirm() => Send("\0");

    protected void Warn(string name, string cause)
    {
        Status = 1;
        Send($"{Warning}scp: {name.ReplaceLineEndings(" ")}: {cause}\n");
    }

    /// <summary>Returns whether the other side has confirmed the last step.</summary>
    protected bool ReadAnswer()
    {
        int? answer = ReadByte();
        if (answer == 0)
        {
            return true;
        }

        Status = 1;
        return answer == Warning && ReadLine() is not null ? false : throw new ProtocolException("the client has given up the copy");
    }

    /// <summary>Returns null at the end of the input.</summary>
    protected string? ReadLine()
    {
        List<byte> line = [];
        while (ReadByte() is byte next)
        {
            if (next == '\n')
            {
                return Encoding.UTF8.GetString([.. line]);
            }

            line.Add(line.Count < LongestLine ? next : throw new ProtocolException("a line of scp is too long"));
        }

        return null;
    }

    private byte? ReadByte()
    {
        Span<byte> next = stackalloc byte[1];
        return channel.TryFill(next) ? next[0] : null;
    }
}

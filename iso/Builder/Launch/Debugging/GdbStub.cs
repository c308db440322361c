using System.Text;

namespace CosmosKernel.Builder.Launch.Debugging;

/// <summary>As much of GDB's remote protocol as it takes to run a stopped machine up to an address.</summary>
internal sealed class GdbStub(Stream connection)
{
    private const int ChecksumDigits = 2;

    /// <summary>Leaves the machine stopped there. The breakpoint is the processor's, as the address is not mapped yet.</summary>
    public void RunTo(ulong address)
    {
        Require($"Z1,{address:x},1");
        if (Ask("c") is not ['T' or 'S', ..])
        {
            throw new EndOfStreamException("The machine ended before it reached the kernel.");
        }

        Require($"z1,{address:x},1");
    }

    private void Require(string request)
    {
        if (Ask(request) != "OK")
        {
            throw new LaunchException($"This accelerator has no hardware breakpoints. Debug with --accel {Accelerators.None}.");
        }
    }

    private string Ask(string request)
    {
        byte checksum = (byte)request.Sum(character => character);
        connection.Write(Encoding.ASCII.GetBytes($"${request}#{checksum:x2}"));
        ReadUpTo('$');
        string reply = ReadUpTo('#');
        connection.ReadExactly(new byte[ChecksumDigits]);
        connection.Write("+"u8);
        return reply;
    }

    private string ReadUpTo(char end)
    {
        var text = new StringBuilder();
        for (int next = connection.ReadByte(); next != end; next = connection.ReadByte())
        {
            if (next < 0)
            {
                throw new EndOfStreamException("The machine has ended.");
            }

            text.Append((char)next);
        }

        return text.ToString();
    }
}

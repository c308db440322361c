using System.Text;
using CosmosKernel.Abi;

namespace CosmosKernel.Core;

/// <summary>The kernel's time-stamped messages. The oldest make way for new ones.</summary>
internal static unsafe class KernelLog
{
    public static void Write(string line)
    {
        byte[] text = Encoding.UTF8.GetBytes(line);
        fixed (byte* start = text)
        {
            NucleusGate.Call(NucleusCall.WriteLog, (long)start, text.Length);
        }
    }

    public static string Read() => Encoding.UTF8.GetString(NucleusGate.Read<byte>(StatisticsKind.Log));
}

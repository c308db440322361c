using System.Net.Sockets;
using CosmosKernel.Builder.Tools;

namespace CosmosKernel.Tests.Booted.Network;

/// <summary>Records what a guest sends on a tap device, for tshark to judge.</summary>
internal sealed class CardCapture : IDisposable
{
    /// <summary>What QEMU gives its first card.</summary>
    private static readonly byte[] GuestHardwareAddress = Convert.FromHexString("525400123456");

    /// <summary>A pcap file's first words: its mark, version 2.4, no time zone, the longest frame, and Ethernet.</summary>
    private static readonly uint[] FileHeader = [0xA1B2_C3D4, 0x0004_0002, 0, 0, 1 << 17, 1];

    private static readonly TimeSpan LookInterval = TimeSpan.FromMilliseconds(50);

    private readonly List<byte[]> _frames = [];
    private readonly Socket _socket;
    private readonly Thread _reader;
    private int _bytesLeft;
    private volatile bool _isEnding;

    public CardCapture(TapNetwork network)
    {
        _socket = network.CreateFrameSocket();
        _reader = new Thread(Read) { IsBackground = true };
        _reader.Start();
    }

    public int Count => _frames.Count;

    /// <summary>Records the next frames, up to about so many bytes.</summary>
    public void Take(int bytes) => Volatile.Write(ref _bytesLeft, bytes);

    /// <summary>Ends the recording. Gives each frame's highest protocol by tshark's name for it, or what tshark finds wrong.</summary>
    public (string Protocol, string Fault)[] Judge(int dataPort)
    {
        const string ErrorSeverity = "8388608";
        Dispose();
        string path = Path.GetTempFileName();
        using var file = new FileStream(path, FileMode.Open, FileAccess.Write, FileShare.Read, bufferSize: 0, FileOptions.DeleteOnClose);
        file.Write([.. FileHeader.SelectMany(BitConverter.GetBytes)]);
        foreach (byte[] frame in _frames)
        {
            file.Write([.. ((int[])[0, 0, frame.Length, frame.Length]).SelectMany(BitConverter.GetBytes), .. frame]);
        }

        string[] fields = ["frame.protocols", "_ws.malformed", "_ws.expert.severity", "_ws.expert.message"];
        ToolResult result = Tool.Run("tshark",
        [
            "-n", "-r", path, "-o", "ip.check_checksum:TRUE", "-d", $"tcp.port=={dataPort},data", "-d", $"udp.port=={dataPort},data",
            "-T", "fields", .. fields.SelectMany(field => (string[])["-e", field]),
        ]);
        Assert.True(result.Succeeded, result.Output);
        (string, string)[] verdicts =
        [
            .. from line in result.Output.Split('\n')
               let row = line.Split('\t')
               where row.Length == fields.Length
               select (row[0].Replace(":data", "").Split(':')[^1], row[1] != "" || row[2].Contains(ErrorSeverity) ? line : null),
        ];
        Assert.Equal(_frames.Count, verdicts.Length);
        return verdicts;
    }

    public void Dispose()
    {
        _isEnding = true;
        _reader.Join();
        _socket.Dispose();
    }

    private void Read()
    {
        byte[] frame = new byte[FileHeader[^2]];
        while (true)
        {
            if (!_socket.Poll(LookInterval, SelectMode.SelectRead))
            {
                if (_isEnding)
                {
                    return;
                }

                continue;
            }

            int length = _socket.Receive(frame);
            bool isGuests = frame.AsSpan(GuestHardwareAddress.Length, GuestHardwareAddress.Length).SequenceEqual(GuestHardwareAddress);
            if (isGuests && Interlocked.Add(ref _bytesLeft, -length) + length > 0)
            {
                _frames.Add(frame[..length]);
            }
        }
    }
}

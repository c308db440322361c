using System.Text;
using System.Text.Json.Nodes;

namespace CosmosKernel.Builder.Launch;

/// <summary>QEMU's machine protocol (QMP). A QEMU that has ended or does not answer causes an <see cref="IOException"/>.</summary>
internal sealed class QemuMonitor : IDisposable
{
    private static readonly TimeSpan ReplyLimit = TimeSpan.FromSeconds(30);

    private readonly Lock _lock = new();
    private readonly StreamReader _replies;

    public QemuMonitor(Stream connection)
    {
        connection.ReadTimeout = (int)ReplyLimit.TotalMilliseconds;
        _replies = new StreamReader(connection);
        Execute("qmp_capabilities");
    }

    /// <summary>Returns the result, or null if QEMU refuses the command.</summary>
    public JsonNode? Execute(string command, JsonObject? arguments = null)
    {
        var request = new JsonObject { ["execute"] = command, ["arguments"] = arguments ?? [] };
        lock (_lock)
        {
            _replies.BaseStream.Write(Encoding.UTF8.GetBytes(request.ToJsonString() + "\n"));
            while (_replies.ReadLine() is { } line)
            {
                // The greeting and events come between the replies.
                if (JsonNode.Parse(line) is JsonObject reply && (reply.ContainsKey("return") || reply.ContainsKey("error")))
                {
                    return reply["return"];
                }
            }
        }

        throw new EndOfStreamException("QEMU has ended.");
    }

    /// <summary>Runs a command of the monitor that people type to, and returns what it printed.</summary>
    public string Type(string command) => (string?)Execute("human-monitor-command", new() { ["command-line"] = command }) ?? "";

    public void Dispose() => _replies.Dispose();
}

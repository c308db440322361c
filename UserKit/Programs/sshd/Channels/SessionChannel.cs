using CosmosKernel.Sshd.Files;
using CosmosKernel.Sshd.Shells;
using CosmosKernel.Sshd.Wire;

namespace CosmosKernel.Sshd.Channels;

/// <summary>The requests of a session (RFC 4254, 6): they describe it, and one of them starts its work.</summary>
internal sealed class SessionChannel(Channel channel, Surroundings surroundings)
{
    private const int Failure = 1;
    private const int MostVariables = 64;

    private readonly ShellRelay _shell = new(channel, surroundings);
    private readonly List<string> _variables = [];
    private bool _hasStarted;

    public Channel Channel => channel;

    public void OnRequest(WireReader request)
    {
        string kind = request.Name();
        bool wantsAnswer = request.Flag();
        Func<int>? work = _hasStarted ? null : ChooseWork(kind, request);
        bool isGranted = work is not null || Describe(kind, request);

        // The answer goes ahead of any output.
        if (wantsAnswer)
        {
            channel.Answer(isGranted);
        }

        if (work is not null)
        {
            _hasStarted = true;
            surroundings.StartThread("session", () => channel.Finish(Run(work)));
        }
    }

    private Func<int>? ChooseWork(string kind, WireReader request) => kind switch
    {
        "shell" => () => _shell.Run("", _variables),
        "exec" => ChooseWork(request.Text()),
        "subsystem" when request.Name() == "sftp" => new SftpServer(channel, surroundings.Home).Run,
        _ => null,
    };

    private Func<int> ChooseWork(string command)
    {
        if (ScpCommand.Parse(command, surroundings.Home) is not { } scp)
        {
            // The kernel takes an empty command for none.
            return () => _shell.Run(command + '\n', _variables);
        }

        return scp.Receives ? new ScpReceiver(channel, scp).Run : new ScpSender(channel, scp).Run;
    }

    private bool Describe(string kind, WireReader request) => kind switch
    {
        "pty-req" when !_hasStarted => TryAddVariable("TERM", request.Text()) && _shell.AskForTerminal(request.Number(), request.Number()),
        "env" when !_hasStarted => TryAddVariable(request.Text(), request.Text()),
        "window-change" => _shell.TryResize(request.Number(), request.Number()),
        _ => false,
    };

    private bool TryAddVariable(string name, string value)
    {
        string variable = $"{name}={value}";
        if (_variables.Count == MostVariables || variable.Contains('\0'))
        {
            return false;
        }

        if (value.Length > 0)
        {
            _variables.Add(variable);
        }

        return true;
    }

    private int Run(Func<int> work)
    {
        try
        {
            return work();
        }
        catch (Exception error) when (error is IOException or ProtocolException)
        {
            channel.Complain(error.Message);
            return Failure;
        }
    }
}

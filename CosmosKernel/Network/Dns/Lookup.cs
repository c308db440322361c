namespace CosmosKernel.Network;

internal enum LookupError
{
    None,
    NoSuchName,

    /// <summary>The name exists, but has no record of this kind.</summary>
    NoData,
    BadName,

    /// <summary>No interface has a DNS server.</summary>
    NoServer,

    /// <summary>The servers refused, failed or answered rubbish.</summary>
    ServerFailed,

    /// <summary>There is no route to the servers, or nothing listens there.</summary>
    Unreachable,
    TimedOut,

    /// <summary>There are too many lookups or sockets.</summary>
    Busy,
    Cancelled,
}

/// <summary>One lookup. It asks the servers in turn, in three rounds of growing patience. Its results hold once it is done.</summary>
internal sealed class Lookup(NetworkStack stack, string name, RecordType type) : Timed, ISocketOwner
{
    private const long StreamPatience = 5 * Time.Second;

    private volatile DnsAnswer? _answer;
    private Action? _onDone;
    private Endpoint[] _servers = [];

    /// <summary>One for each server, kept open so that a late answer still counts. It is null before the first question.</summary>
    private DnsExchange?[] _exchanges = [];
    private bool[] _hasFailed = [];
    private string _asked = "";

    /// <summary>The name as it was given, while it is being tried with the domain.</summary>
    private string? _fallback;
    private LookupError _lastError;
    private int _attempt;
    private int _aliases;
    private bool _usesCache;
    private bool _isRunning;

    public bool IsDone => _answer is not null;

    public LookupError Error => _answer?.Error ?? LookupError.None;

    public IReadOnlyList<Ipv4Address> Addresses => _answer?.Addresses ?? [];

    /// <summary>Where the aliases ended, or the name of an address.</summary>
    public string CanonicalName => _answer?.Name ?? name;

    /// <summary>In seconds.</summary>
    public int TimeToLive => _answer?.TimeToLive ?? 0;

    /// <summary>Who answered. It is 0.0.0.0:0 if nobody was asked.</summary>
    public Endpoint Server { get; private set; }

    private static ReadOnlySpan<long> Patience => [Time.Second, 2 * Time.Second, 4 * Time.Second];

    public void Cancel()
    {
        using Operation operation = stack.Batch();
        if (!IsDone)
        {
            Finish(DnsAnswer.Failure(LookupError.Cancelled, name));
        }
    }

    public override void OnTimer(long now) => AskNextServer();

    void ISocketOwner.OnChanged()
    {
        using Operation operation = stack.Batch();
        for (int index = 0; index < _exchanges.Length; index++)
        {
            Poll(index);
        }
    }

    bool ISocketOwner.TryCharge(int bytes) => true;

    void ISocketOwner.Refund(int bytes)
    {
    }

    internal void Start(Endpoint[] servers, string? domain, bool usesCache, Action? onDone)
    {
        _servers = servers;
        _usesCache = usesCache;
        _isRunning = true;
        stack.Resolver.Running++;
        string? qualified = domain is null ? null : $"{name}.{domain}";
        _fallback = qualified is not null && DnsMessage.IsValidName(qualified) ? name : null;
        AskAbout(_fallback is null ? name : qualified!);
        _onDone = onDone;
    }

    internal void Finish(DnsAnswer answer)
    {
        CloseExchanges();
        if (_isRunning)
        {
            _isRunning = false;
            stack.Resolver.Running--;
        }

        _answer = answer;
        stack.CallLater(_onDone);
    }

    private void AskAbout(string asked)
    {
        CloseExchanges();
        _asked = asked;
        _exchanges = new DnsExchange?[_servers.Length];
        _hasFailed = new bool[_servers.Length];
        _attempt = 0;
        AskNextServer();
    }

    private void AskNextServer()
    {
        stack.Timers.Cancel(this);
        while (_attempt < _servers.Length * Patience.Length)
        {
            (int round, int index) = Math.DivRem(_attempt++, _servers.Length);
            if (_hasFailed[index])
            {
                continue;
            }

            DnsExchange exchange = _exchanges[index] ??= new(stack, this, _servers[index], _asked, type);
            LookupError error = exchange.Ask();
            if (error == LookupError.None)
            {
                stack.Timers.CallBy(this, stack.Now + Patience[round]);
                return;
            }

            GiveUpOn(index, error);
        }

        Finish(DnsAnswer.Failure(Array.IndexOf(_hasFailed, false) >= 0 ? LookupError.TimedOut : _lastError, name));
    }

    private void Poll(int index)
    {
        if (_exchanges[index] is not { } exchange)
        {
            return;
        }

        bool usedStream = exchange.UsesStream;
        DnsAnswer? answer = exchange.Poll();
        if (answer is { Error: LookupError.None or LookupError.NoSuchName or LookupError.NoData })
        {
            Server = exchange.Server;
            OnAnswer(answer);
        }
        else if (answer is not null)
        {
            GiveUpOn(index, answer.Error);
            AskNextServer();
        }
        else if (exchange.UsesStream && !usedStream)
        {
            stack.Timers.Cancel(this);
            stack.Timers.CallBy(this, stack.Now + StreamPatience);
        }
    }

    private void OnAnswer(DnsAnswer answer)
    {
        bool endsInAlias = answer.Error == LookupError.NoData && !answer.Name.Equals(_asked, StringComparison.OrdinalIgnoreCase);
        if (endsInAlias && _aliases < DnsMessage.MostAliases && DnsMessage.IsValidName(answer.Name))
        {
            // The server gave the alias alone. How long that holds is not known here, so the result is not kept.
            _aliases++;
            _usesCache = false;
            AskAbout(answer.Name);
        }
        else if (answer.Error != LookupError.None && _fallback is { } plain)
        {
            _fallback = null;
            AskAbout(plain);
        }
        else
        {
            if (_usesCache)
            {
                stack.Resolver.Remember(name, type, answer);
            }

            Finish(answer);
        }
    }

    private void GiveUpOn(int index, LookupError error)
    {
        _exchanges[index]?.Close();
        _exchanges[index] = null;
        _hasFailed[index] = true;
        _lastError = error;
    }

    private void CloseExchanges()
    {
        stack.Timers.Cancel(this);
        foreach (DnsExchange? exchange in _exchanges)
        {
            exchange?.Close();
        }

        _exchanges = [];
    }
}

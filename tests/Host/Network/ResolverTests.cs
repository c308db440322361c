using CosmosKernel.Network;
using static CosmosKernel.Tests.Host.Network.Packet;
using static CosmosKernel.Tests.Host.Network.World;

namespace CosmosKernel.Tests.Host.Network;

public sealed class ResolverTests
{
    private static readonly Ipv4Address Answer = new(1, 2, 3, 4);
    private static readonly byte[] AddressRecord = Servers.Record(null, RecordType.Address, Be32(Answer.Value));

    private readonly Bench _bench = new();
    private int _callbacks;

    public ResolverTests() => _bench.Card.Interface.SetDnsServers([Bench.Peer, Bench.Gateway]);

    [Fact]
    public void An_answer_is_kept_for_its_lifetime()
    {
        Lookup lookup = Begin("a.test");
        Reply(0, AddressRecord);
        Assert.Equal((Answer, 1, 0), (Assert.Single(lookup.Addresses), _callbacks, _bench.Stack.SocketCount));
        _bench.World.Pass(99 * Second);
        Assert.Equal([Answer], Begin("A.Test.").Addresses);
        _bench.World.Pass(2 * Second);
        Assert.False(Begin("a.test").IsDone);
    }

    [Fact]
    public void Local_names_numbers_and_bad_names_need_no_server()
    {
        Assert.Equal([Ipv4Address.Loopback], Begin("LocalHost").Addresses);
        Assert.Equal([Answer], Begin("1.2.3.4").Addresses);
        Assert.All((string[])["", "a..b", "a b", new('a', 64)], name => Assert.Equal(LookupError.BadName, Begin(name).Error));
        Assert.Equal((0, 0), (_bench.Take().Length, _callbacks));
    }

    [Fact]
    public void Aliases_are_followed_and_records_about_other_names_are_ignored()
    {
        Lookup lookup = Begin("a.test");
        static byte[] Alias(string name, string target) => Servers.Record(name, RecordType.Alias, Servers.Name(target));
        Reply(0, Alias(null, "b.test"), Servers.Record("x.test", RecordType.Address, [6, 6, 6, 6]));
        Reply(0, Servers.Record("c.test", RecordType.Address, [1, 2, 3, 4]), Alias("B.test", "c.test"));
        Assert.Equal(("c.test", Answer), (lookup.CanonicalName, Assert.Single(lookup.Addresses)));
        Assert.False(Begin("x.test").IsDone);
    }

    [Fact]
    public void Loops_of_aliases_and_of_pointers_fail()
    {
        Lookup lookup = Begin("a.test");
        Reply(0, Servers.Record(null, RecordType.Alias, [0xC0, 12]));
        Reply(0, [0xC0, 24, .. AddressRecord[2..]]);
        Assert.Equal(LookupError.ServerFailed, lookup.Error);
    }

    [Fact]
    public void An_answer_must_match_the_id_the_question_and_the_server()
    {
        Lookup lookup = Begin("a.test");
        Packet question = _bench.Next();
        foreach (int place in (int[])[0, 13, 21])
        {
            byte[] forged = Servers.Dns(question.Data, 0, AddressRecord);
            forged[place]++;
            _bench.Reply(question, forged);
        }

        _bench.InjectUdp(new(Bench.Gateway, 53), new(Bench.Ours, question.SourcePort), Servers.Dns(question.Data, 0, AddressRecord));
        Assert.False(lookup.IsDone);

        // It is late, and the second server has been asked meanwhile.
        _bench.World.Pass(1500 * Millisecond);
        _bench.Reply(question, Servers.Dns(question.Data, 0, AddressRecord));
        Assert.Equal((Bench.Peer, LookupError.None), (lookup.Server.Address, lookup.Error));
    }

    [Fact]
    public void Silent_servers_are_asked_in_turn_and_time_out()
    {
        Lookup lookup = Begin("a.test");
        Assert.Equal(14, _bench.World.Until(() => lookup.IsDone) / Second);
        Assert.Equal([9, 254, 9, 254, 9, 254], _bench.Take().Select(question => question.Ip[19]));
        Assert.Equal((LookupError.TimedOut, 1, 0), (lookup.Error, _callbacks, _bench.Stack.SocketCount));
    }

    [Fact]
    public void No_such_name_is_kept_as_long_as_the_zone_says()
    {
        Begin("a.test");
        Reply(3, Servers.Record("test", RecordType.Authority, [0, 0, .. new byte[16], .. Be32(20)]));
        Assert.Equal(LookupError.NoSuchName, Begin("a.test").Error);
        _bench.World.Pass(21 * Second);
        Assert.False(Begin("a.test").IsDone);
    }

    [Fact]
    public void An_address_gives_its_name()
    {
        Lookup lookup = _bench.Stack.Resolver.BeginReverse(Answer, null);
        Packet question = Reply(0, Servers.Record(null, RecordType.Pointer, Servers.Name("a.test")));
        Assert.Equal(Servers.Name("4.3.2.1.in-addr.arpa"), question.Data[12..^4]);
        Assert.Equal("a.test", lookup.CanonicalName);
    }

    [Fact]
    public void A_truncated_answer_is_fetched_by_tcp_even_if_it_comes_byte_by_byte()
    {
        var server = new Endpoint(Ipv4Address.Loopback, 53);
        NetworkSocket udp = _bench.Node.Udp(53);
        NetworkSocket listener = _bench.Node.Listen(53);
        Lookup lookup = _bench.Stack.Resolver.Begin("a.test", null, server);
        byte[] question = new byte[udp.Available];
        udp.Receive(question, false, out Received details);
        udp.SendTo(Servers.Dns(question, 0x200), details.Sender);
        listener.Accept(new Owner(), out NetworkSocket stream, out _);
        Assert.Equal(2 + question.Length, stream.Available);
        byte[] answer = Servers.Dns(question, 0, [.. Enumerable.Repeat(AddressRecord, 40)]);
        Array.ForEach([.. Be16(answer.Length), .. answer], value => stream.Send([value]));
        Assert.Equal(40, lookup.Addresses.Count);
    }

    [Fact]
    public void A_closed_port_fails_at_once() =>
        Assert.Equal(LookupError.Unreachable, _bench.Stack.Resolver.Begin("a.test", null, new(Ipv4Address.Loopback, 53)).Error);

    [Fact]
    public void Lookups_and_the_cache_are_bounded_and_ids_and_ports_are_scattered()
    {
        Lookup[] lookups = [.. Enumerable.Range(0, Resolver.MostLookups).Select(number => Begin($"n{number}.test"))];
        Assert.Equal(LookupError.Busy, Begin("more.test").Error);
        Packet[] questions = _bench.Take();
        Assert.InRange(questions.Select(question => question.Data[0]).Distinct().Count(), 128, 256);
        Assert.InRange(questions.Select(question => question.SourcePort >> 8).Distinct().Count(), 64, 256);
        Array.ForEach(questions, question => _bench.Reply(question, Servers.Dns(question.Data, 0, AddressRecord)));
        Begin("more.test");
        Reply(0, AddressRecord);
        Lookup forgotten = Assert.Single([.. lookups.Select(lookup => Begin(lookup.CanonicalName))], lookup => !lookup.IsDone);
        forgotten.Cancel();
        Assert.Equal((LookupError.Cancelled, 0), (forgotten.Error, _bench.Stack.SocketCount));
    }

    private Lookup Begin(string name) => _bench.Stack.Resolver.Begin(name, () => _callbacks++);

    private Packet Reply(int flags, params byte[][] records)
    {
        Packet question = Assert.Single(_bench.Take());
        _bench.Reply(question, Servers.Dns(question.Data, flags, records));
        return question;
    }
}

using System.Buffers.Binary;
using CosmosKernel.Shell;
using CosmosKernel.Shell.Commands.Network;

namespace CosmosKernel.Tests.Host.Tools;

public class NtpQuestionTests
{
    private const ulong Second = 1UL << 32;
    private const ulong UnixEpoch = 2_208_988_800 * Second;

    [Theory]
    [InlineData(UnixEpoch, "1970-01-01T00:00:02")]
    [InlineData(Second, "2036-02-07T06:28:19")]
    public void The_time_is_the_servers_and_half_the_way(ulong received, string expected) =>
        Assert.Equal(expected, $"{NtpQuestion.TimeOf(Answer(received, received + Second), TimeSpan.FromSeconds(3)):s}");

    [Theory]
    [InlineData(0xE4, 2, "", "does not know the time")]
    [InlineData(0x24, 16, "", "does not know the time")]
    [InlineData(0x24, 0, "RATE", "refuses to answer (RATE)")]
    public void A_server_that_disowns_its_answer_is_not_believed(byte flags, byte stratum, string code, string message)
    {
        byte[] answer = Answer(UnixEpoch, UnixEpoch);
        (answer[0], answer[1]) = (flags, stratum);
        System.Text.Encoding.ASCII.GetBytes(code).CopyTo(answer, 12);
        Assert.Contains(message, Assert.Throws<CommandException>(() => NtpQuestion.TimeOf(answer, TimeSpan.Zero)).Message);
    }

    [Theory]
    [InlineData(0, 0)]
    [InlineData(UnixEpoch, UnixEpoch + (9 * Second))]
    [InlineData(UnixEpoch, UnixEpoch - (9 * Second))]
    public void Nor_are_impossible_times(ulong received, ulong sent) =>
        Assert.Throws<CommandException>(() => NtpQuestion.TimeOf(Answer(received, sent), TimeSpan.FromSeconds(1)));

    [Fact]
    public void An_answer_must_repeat_the_question()
    {
        var question = new NtpQuestion();
        byte[] answer = Answer(UnixEpoch, UnixEpoch);
        Assert.False(question.IsAnsweredBy(answer));
        question.Bytes[40..].CopyTo(answer, 24);
        Assert.True(question.IsAnsweredBy(answer));
    }

    private static byte[] Answer(ulong received, ulong sent)
    {
        byte[] answer = [0x24, 2, .. new byte[46]];
        BinaryPrimitives.WriteUInt64BigEndian(answer.AsSpan(32), received);
        BinaryPrimitives.WriteUInt64BigEndian(answer.AsSpan(40), sent);
        return answer;
    }
}

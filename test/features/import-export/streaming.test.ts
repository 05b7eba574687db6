import { testStreaming } from "../contents/streaming.ts";

testStreaming("/v1/export");

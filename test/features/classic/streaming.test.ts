import { testStreaming } from "../contents/streaming.ts";

testStreaming("/get-contents");
